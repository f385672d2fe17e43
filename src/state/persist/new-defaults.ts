import { isPlain } from '../values/equal';

// A stored object may lack a field of the defaults for two reasons: a later build has added the
// field, or the user has removed it. So a record lists the removed ones, and gets all the others.

/** The names that lead to a field, through plain objects. */
export type Path = readonly string[];

/** The fields of `defaults` that `state` lacks. */
export function missingFields(state: unknown, defaults: unknown): Path[] {
  if (state === defaults || !isPlain(state) || !isPlain(defaults)) return [];
  return Object.keys(defaults).flatMap((name) =>
    Object.hasOwn(state, name)
      ? missingFields(state[name], defaults[name]).map((path) => [name, ...path])
      : [[name]],
  );
}

/** `state`, with each field of `defaults` that it lacks and that is not among the `removed`. */
export function withNewDefaults(state: unknown, defaults: unknown, removed: Path[]): unknown {
  const listed = new Set(removed.map((path) => JSON.stringify(path)));
  return missingFields(state, defaults)
    .filter((path) => !listed.has(JSON.stringify(path)))
    .reduce((filled, path) => copyField(filled, defaults, path), state);
}

function copyField(target: unknown, source: unknown, [name, ...rest]: Path): unknown {
  if (!isPlain(target) || !isPlain(source)) return target;
  const value = rest.length ? copyField(target[name], source[name], rest) : source[name];
  return { ...target, [name]: value };
}
