import type { Name } from '../name.ts';

/** `string` is one line, `text` is many, `list` is of strings, and `ref` is the id of another row. */
export const FIELD_TYPES = [
  'string',
  'text',
  'email',
  'number',
  'integer',
  'boolean',
  'date',
  'datetime',
  'time',
  'enum',
  'list',
  'ref',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/**
 * One field of a resource. Its text may come from anyone's document, so templates write it only
 * through the functions of `quote.ts`.
 */
export interface Field {
  /** The key in the server's JSON, which need not be an identifier. */
  readonly key: string;
  /** First name */
  readonly label: string;
  readonly type: FieldType;
  /** The user may leave it empty. */
  readonly optional: boolean;
  /** The server takes `null` for empty. */
  readonly nullable: boolean;
  readonly inTable: boolean;
  readonly onCreate: boolean;
  readonly onUpdate: boolean;
  /** What an `enum` can be. */
  readonly values?: readonly (string | number)[];
  /** The feature that a `ref` points to. */
  readonly feature?: Name;
  /** These two are inclusive, and for numbers. */
  readonly min?: number;
  readonly max?: number;
  /** These two count characters, or the items of a `list`. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** The source of a regular expression. One that JavaScript cannot read is left to the server. */
  readonly pattern?: string;
}

/** A required field that shows everywhere, unless `rest` says otherwise. */
export function field(key: string, type: FieldType, rest: Partial<Field> = {}): Field {
  const shown = { inTable: true, onCreate: true, onUpdate: true };
  return { key, type, label: labelOf(key), optional: false, nullable: false, ...shown, ...rest };
}

/** `first_name`, `firstName` and `FIRST-NAME` are all "First name". */
export function labelOf(key: string): string {
  const words = key
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$& ')
    .replace(/[\s_-]+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(/\b(id|url|uuid|isbn|sku|api)(?=s?\b)/g, (short) => short.toUpperCase());
  return words.replace(/^./u, (first) => first.toUpperCase()) || 'Value';
}
