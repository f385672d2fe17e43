import { valueOf } from '../feature/field-value.ts';
import type { Field } from '../feature/field.ts';
import { dot, keyOf, quote } from '../feature/quote.ts';
import type { Resource, Scalar } from '../feature/resource.ts';
import { listOf } from './document.ts';
import { isFile } from './field-kind.ts';
import type { Properties } from './fields.ts';
import { numberAt, type Schema } from './schema.ts';
import { fold } from './words.ts';

/** The members of the objects that a model's functions return, as code. */
export interface Mapping {
  /** The form's fields, from `row`. */
  readonly read: string;
  /** The body that creates a row, from `fields`. */
  readonly body: string;
  /** What takes the place of an emptied field in `changes`. */
  readonly cleared: string;
  /** What an update has to repeat of `row`. */
  readonly kept: string;
  /** The form's fields that the server never sends. */
  readonly unread: readonly string[];
}

export function mappingOf(
  resource: Resource,
  properties: Properties,
  fixed: ReadonlyMap<string, Scalar>,
): Mapping {
  const fields = resource.fields.filter(({ onCreate, onUpdate }) => onCreate || onUpdate);
  const members = (
    keys: Iterable<string>,
    code: (key: string, field?: Field) => string | undefined,
  ): string =>
    [...keys]
      .map((key) => [
        keyOf(key),
        code(
          key,
          fields.find((field) => field.key === key),
        ),
      ])
      .flatMap(([key, value]) => (value ? `${key}: ${value}` : []))
      .join(', ');
  const replaces = resource.server.updateVerb !== 'PATCH';

  return {
    read: fields
      .map((field) => `${keyOf(field.key)}: ${read(field, properties, resource.Item)}`)
      .join(', '),
    body: members(properties.create.keys(), (key, field) => {
      if (field) return sent(field, properties);
      if (fixed.has(key)) return quote(fixed.get(key));
      return properties.requires('create', key) ? emptyOf(properties.create.get(key)) : undefined;
    }),
    cleared: fields.flatMap((field) => cleared(field, properties, replaces) ?? []).join(', '),
    kept: members(properties.update.keys(), (key, field) => {
      const isNeeded =
        replaces || properties.requires('update', key) || key === properties.schemas.idInBody;
      if (!isNeeded) return undefined;
      return kept(key, field, properties) ?? (fixed.has(key) ? quote(fixed.get(key)) : undefined);
    }),
    unread: fields.map(({ key }) => key).filter((key) => !properties.readable.has(key)),
  };
}

/** What stands in for a required value that no form asks for, if anything can. */
export function emptyOf(schema?: Schema): string | undefined {
  if (schema?.nullable) return 'null';
  if (schema?.type === 'array') return numberAt(schema, 'minItems') ? undefined : '[]';
  return schema?.type === 'object' && !schema.required.size ? '{}' : undefined;
}

/** For `authorId`, or an `author` that is written as an id: the key that is read as the whole author. */
function expandedKey(key: string, { readable, update, create }: Properties): string | undefined {
  if (['object', 'array'].includes((update.get(key) ?? create.get(key))?.type ?? ''))
    return undefined;
  const names = readable.has(key)
    ? [key]
    : [...readable.keys()].filter((other) => `${fold(other)}id` === fold(key));
  return names.find((name) => readable.get(name)?.properties.has('id'));
}

function read(field: Field, properties: Properties, Item: string): string {
  const { key, type } = field;
  const written = properties.create.get(key);
  const blank =
    type === 'boolean' && written?.rest['default'] === true ? 'true' : valueOf(field).blank;
  const own = `row${dot(key)}`;
  const expanded = expandedKey(key, properties);
  const ts = `${Item}Fields[${quote(key)}]`;
  if (expanded === key) return `(idIn(${own}) ?? ${blank}) as ${ts}`;
  if (expanded) return `(${own} ?? idIn(row${dot(expanded)}) ?? ${blank}) as ${ts}`;
  if (!properties.readable.has(key)) return `${own} ?? ${blank}`;
  if (type === 'enum' && hasBlankChoice(properties.readable.get(key)))
    return `(${own} || null) as ${ts}`;
  if (properties.readsAsWritten(key)) {
    return type === 'enum' || type === 'list'
      ? `(${own} ?? ${blank}) as ${ts}`
      : `${own} ?? ${blank}`;
  }
  // Decimals are often taken as numbers, and sent as text.
  if (type === 'number' || type === 'integer') return `${own} == null ? null : Number(${own})`;
  return `(${own} ?? ${blank}) as unknown as ${ts}`;
}

/** An optional field that was left empty is not sent, so that the server's default holds. */
function sent(field: Field, properties: Properties): string {
  const own = `fields${dot(field.key)}`;
  if (!field.optional || field.type === 'boolean') return own;
  const isRequired = properties.requires('create', field.key);
  if (field.type === 'list') return isRequired ? own : `${own}.length ? ${own} : undefined`;
  if (valueOf(field).blank === 'null') return isRequired ? own : `${own} ?? undefined`;
  return `${own} || ${isRequired ? 'null' : 'undefined'}`;
}

function cleared(field: Field, properties: Properties, replaces: boolean): string | undefined {
  const schema = properties.update.get(field.key);
  const { blank } = valueOf(field);
  if (!schema || !field.onUpdate || !field.optional || !['null', `''`].includes(blank))
    return undefined;
  if (hasBlankChoice(schema) && !schema.nullable) return replacing(field, `''`);
  const takesEmptyText =
    blank === `''` && !schema.rest['format'] && !field.minLength && !field.pattern;
  const empty = schema.nullable ? 'null' : replaces && !takesEmptyText ? 'undefined' : blank;
  return empty === blank ? undefined : replacing(field, empty);
}

function replacing(field: Field, empty: string): string {
  return `...(changes${dot(field.key)} === ${valueOf(field).blank} && { ${keyOf(field.key)}: ${empty} })`;
}

/** In Django, no choice is the empty string. */
const hasBlankChoice = (schema?: Schema): boolean => listOf(schema?.rest['enum']).includes('');

function kept(key: string, field: Field | undefined, properties: Properties): string | undefined {
  const schema = properties.update.get(key) as Schema;
  // A file is read as its address, which the server would refuse.
  if (isFile(schema)) return undefined;
  const expanded = expandedKey(key, properties);
  if (expanded) return `idIn(row${dot(expanded)})`;
  const stored = properties.readable.get(key);
  if (stored) return `row${dot(key)}${stored.nullable && !schema.nullable ? ' ?? undefined' : ''}`;
  if (!properties.requires('update', key)) return undefined;
  return field?.type === 'boolean' ? 'false' : emptyOf(schema);
}
