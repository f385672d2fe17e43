import {
  classOf,
  equal,
  field,
  isFormTag,
  isObject,
  isPlain,
  Same,
  samePlain,
  sameProperties,
} from '../values/equal';
import { copyOf, isCopyable } from '../values/instances';
import { textForm } from '../values/text-form';

/** The way to a field, such as `['address', 'city']`. */
export type Path = readonly PropertyKey[];

export interface Merged<T> {
  readonly value: T;
  /** The fields that both sides changed, each in its own way. */
  readonly conflicts: readonly Path[];
}

/** Objects nested deeper count as one field, which is what stops a merge at a cycle. */
const DEEPEST = 8;

/**
 * Brings together two versions that both started from `base`, field by field. Where both changed a
 * field, `mine` stays. An array counts as one field.
 */
export function merge<T>(base: T, mine: T, theirs: T, path: Path = []): Merged<T> {
  if (sameContent(base, theirs) || sameContent(mine, theirs)) return { value: mine, conflicts: [] };
  if (sameContent(base, mine)) return { value: theirs, conflicts: [] };
  const versions = [base, mine, theirs];
  if (path.length > DEEPEST || !areRecords(versions)) return { value: mine, conflicts: [path] };
  return mergeFields(versions[0], versions[1], versions[2], path) as Merged<T>;
}

function mergeFields(base: object, mine: object, theirs: object, path: Path): Merged<object> {
  const merged = copyOf(mine);
  const conflicts: Path[] = [];
  for (const key of new Set([...Reflect.ownKeys(mine), ...Reflect.ownKeys(theirs)])) {
    if (isFormTag(mine, key) && isFormTag(theirs, key)) continue;
    const part = merge(field(base, key), field(mine, key), field(theirs, key), [...path, key]);
    conflicts.push(...part.conflicts);

    const isInBoth = Object.hasOwn(mine, key) && Object.hasOwn(theirs, key);
    if (part.value === undefined && !isInBoth) {
      Reflect.deleteProperty(merged, key);
    } else if (part.value !== field(mine, key)) {
      // Defined, not assigned: the key may be `__proto__`.
      const property = { value: part.value, enumerable: true, writable: true, configurable: true };
      Object.defineProperty(merged, key, property);
    }
  }
  return { value: merged, conflicts };
}

/**
 * Whether their fields can be mixed: plain objects, or instances of one class. An instance with a
 * text form, such as a library's date or decimal, is one value, whose fields must agree.
 */
function areRecords(versions: unknown[]): versions is object[] {
  const isRecord = (version: unknown): boolean =>
    isCopyable(version) &&
    classOf(version) === classOf(Object(versions[0])) &&
    textForm(version) === undefined;
  return versions.every(isPlain) || versions.every(isRecord);
}

/** As `equal`, but it also compares the instances of a class whose whole content can be seen. */
export function sameContent(a: unknown, b: unknown): boolean {
  return equal(a, b, sameInstances);
}

function sameInstances(a: object, b: object, same: Same): boolean {
  if (classOf(a) !== classOf(b)) return samePlain(a, b, same);
  // A built-in class, such as URL or one of Temporal's, leaves nothing out of its text form.
  const text = Symbol.toStringTag in a ? textForm(a) : undefined;
  if (text !== undefined) return same(text, textForm(b));
  return isCopyable(a) && Object.keys(a).length > 0 && sameProperties(a, b, same);
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((part, key) => (isObject(part) ? field(part, key) : undefined), value);
}
