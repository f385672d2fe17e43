import { parseName } from '../name.ts';
import { field, FIELD_TYPES, type Field, type FieldType } from './field.ts';

const EXAMPLE = 'title:string,pages?:integer';
const ALIASES: Record<string, FieldType> = { int: 'integer', 'string[]': 'list' };
const BASIC_TYPES: readonly FieldType[] = ['string', 'number', 'boolean', 'date'];
const SYNTAX = /^([^:?]+)(\?)?\s*:\s*([^:?()]+)(?:\((.*)\))?\s*(\?)?$/s;

/** Reads `title:string,pages?:integer,status:enum(draft|sent),author:ref(authors)`. */
export function parseFields(input: string): Field[] {
  // A comma inside brackets is between the values of an enum.
  const fields = input.split(/,(?![^(]*\))/).map(parseField);
  const twice = fields.find(({ label }, at) => fields.findIndex((f) => f.label === label) < at);
  if (twice) throw new Error(`The field "${twice.key}" is given twice.`);
  return input.includes('?') ? fields : withImpliedOptions(fields);
}

/**
 * A list of the four basic types with no `?` requires its numbers and its first string alone, so that
 * a command which was written before there was a `?` goes on giving the same form.
 */
function withImpliedOptions(fields: Field[]): Field[] {
  if (!fields.every(({ type }) => BASIC_TYPES.includes(type))) return fields;
  const firstString = fields.find(({ type }) => type === 'string');
  return fields.map((each) =>
    each === firstString || each.type === 'number' ? each : { ...each, optional: true },
  );
}

function parseField(input: string): Field {
  const parts = SYNTAX.exec(input.trim());
  if (!parts) throw new Error(`"${input}" is not a field. Write NAME:TYPE, as in ${EXAMPLE}.`);
  const [, name, markOnName, typeName, argument, markOnType] = parts;
  const key = parseKey(name.trim());
  const type = parseType(key, typeName.trim());
  const optional = type === 'boolean' || !!(markOnName ?? markOnType);
  // Empty text is '', an empty list is [], and every other empty field is null.
  const nullable = optional && !['string', 'text', 'email', 'list', 'boolean'].includes(type);
  return field(key, type, { optional, nullable, ...parseArgument(key, type, argument) });
}

function parseKey(given: string): string {
  const { camel } = parseName(given, 'field name');
  // It is a key in the server's JSON, so its style stays wherever code can spell it.
  const key = /^\w+$/.test(given) ? given : camel;
  if (key === 'id') throw new Error('Leave out the field "id": the server assigns one.');
  if (key in Object.prototype) {
    throw new Error(`The field name "${key}" is reserved. Choose another.`);
  }
  return key;
}

function parseType(key: string, given: string): FieldType {
  if (Object.hasOwn(ALIASES, given)) return ALIASES[given];
  const type = FIELD_TYPES.find((known) => known === given);
  if (type) return type;
  const types = FIELD_TYPES.join(', ');
  throw new Error(`The field "${key}" has the unknown type "${given}". Use one of ${types}.`);
}

function parseArgument(key: string, type: FieldType, argument?: string): Partial<Field> {
  if (type === 'enum') {
    const values = (argument ?? '').split(/[|,]/).map((value) => value.trim());
    if (values.every(Boolean) && new Set(values).size === values.length) return { values };
    throw new Error(`Give "${key}" its values, each once, as in '${key}:enum(draft|sent)'.`);
  }
  if (type === 'ref') {
    if (!argument?.trim()) {
      throw new Error(`Name the feature that "${key}" points to, as in '${key}:ref(authors)'.`);
    }
    const label = field(key.replace(/(?<=.)(_id|Id|ID)$/, ''), type).label;
    return { feature: parseName(argument.trim()), label };
  }
  if (argument === undefined) return {};
  throw new Error(`The type "${type}" of "${key}" takes nothing in brackets.`);
}
