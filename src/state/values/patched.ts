import { isPlain } from './equal';

/** Some of the fields of `T`. Only objects can be patched. */
export type Patch<T> = T extends readonly unknown[] ? never : T extends object ? Partial<T> : never;

/** A copy of `state` with `partial` on top, or `state` itself if that would change nothing. */
export function patched<T>(state: T, partial: Patch<T>): T {
  if (ngDevMode && !isPlain(state)) {
    throw new Error('patch() needs a plain object as the state. Use set() or update() instead.');
  }
  const fields = partial as Partial<T>;
  for (const key in fields) {
    if (!Object.is(state[key], fields[key])) return { ...state, ...fields };
  }
  return state;
}
