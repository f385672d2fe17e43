import { field, Fields, isPlain } from '../values/equal';

/** The portion of a store's state that is stored. */
export interface Portion {
  of(state: unknown): unknown;
  /** `state`, with `portion` in place of its own. */
  into(state: unknown, portion: unknown): unknown;
  /** Whether two portions are the very same, so that there is nothing to store. */
  same(a: unknown, b: unknown): boolean;
}

export const WHOLE: Portion = {
  of: (state) => state,
  into: (_, portion) => portion,
  same: (a, b) => Object.is(a, b),
};

export function picked(keys: readonly PropertyKey[]): Portion {
  const names = keys.map(String);
  const of = (state: unknown): Fields => {
    if (!isPlain(state)) throw new Error('`pick` needs a plain object as the state');
    return Object.fromEntries(Object.entries(state).filter(([name]) => names.includes(name)));
  };
  return {
    of,
    into: (state, portion) => {
      const others = Object.entries(state as Fields).filter(([name]) => !names.includes(name));
      return { ...Object.fromEntries(others), ...of(portion) };
    },
    same: (a: Fields, b: Fields) =>
      Object.keys(a).length === Object.keys(b).length &&
      names.every((name) => Object.is(field(a, name), field(b, name))),
  };
}
