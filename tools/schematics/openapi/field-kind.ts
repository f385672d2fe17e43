import type { Field, FieldType } from '../feature/field.ts';
import { listOf, textOf, type Document } from './document.ts';
import { itemsOf, numberAt, type Schema } from './schema.ts';
import { fold } from './words.ts';

const FORMATS = new Map<unknown, FieldType>([
  ['date', 'date'],
  ['date-time', 'datetime'],
  ['time', 'time'],
  ['email', 'email'],
]);
const LONG_TEXT = /(description|body|content|notes?|bio|comment|summary|message|prompt|remarks?)$/;

export type FieldKind = Pick<
  Field,
  'type' | 'values' | 'min' | 'max' | 'minLength' | 'maxLength' | 'pattern'
>;

/** The control and the limits for a property, unless a form has no control for it. */
export function kindOf(document: Document, key: string, schema: Schema): FieldKind | undefined {
  const { type, rest } = schema;
  if (type === 'boolean') return { type };
  const values = [...new Set(listOf(rest['enum']))].filter(
    (value): value is string | number => Number.isFinite(value) || !!textOf(value),
  );
  if (values.length && type !== 'array') return { type: 'enum', values };
  if (type === 'integer' || type === 'number') {
    const step = type === 'integer' ? 1 : 0;
    return { type, min: bound(schema, 'Minimum', step), max: bound(schema, 'Maximum', -step) };
  }
  if (type === 'array') {
    const items = itemsOf(document, schema);
    if (items.type !== 'string' || items.mixed || isFile(items)) return undefined;
    return {
      type: 'list',
      minLength: numberAt(schema, 'minItems') || undefined,
      maxLength: numberAt(schema, 'maxItems'),
    };
  }
  if (type !== 'string' || isFile(schema)) return undefined;

  const format = FORMATS.get(rest['format']);
  if (format && format !== 'email') return { type: format };
  const maxLength = numberAt(schema, 'maxLength') || undefined;
  const isLong = LONG_TEXT.test(fold(key)) && (maxLength ?? Infinity) > 255;
  return {
    type: format ?? (isLong ? 'text' : 'string'),
    minLength: numberAt(schema, 'minLength') || undefined,
    maxLength,
    pattern: patternOf(textOf(rest['pattern'])),
  };
}

export const isFile = ({ type, rest }: Schema): boolean =>
  type === 'file' || rest['format'] === 'binary' || 'contentMediaType' in rest;

/** An exclusive bound is a flag in OpenAPI 3.0, and a number in 3.1. */
function bound(schema: Schema, side: 'Minimum' | 'Maximum', step: number): number | undefined {
  const inclusive = numberAt(schema, side.toLowerCase());
  const isFlagged = schema.rest[`exclusive${side}`] === true;
  const exclusive = isFlagged ? inclusive : numberAt(schema, `exclusive${side}`);
  return exclusive === undefined ? inclusive : exclusive + step;
}

/** Python, Ruby and Java have anchors of their own, which JavaScript would read as letters. */
function patternOf(source: string): string | undefined {
  const anchors: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': '$' };
  return source.replace(/\\./gs, (escape) => anchors[escape] ?? escape) || undefined;
}
