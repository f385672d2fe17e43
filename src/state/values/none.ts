/** Stands where there is no value, since `undefined` is a value like any other. */
export const NONE = Symbol('none');

export type Maybe<T> = T | typeof NONE;
