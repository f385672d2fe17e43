import type { Field, FieldType } from './field.ts';
import { dot, quote } from './quote.ts';

/** The element for each type of field, and its class in src/app/ui/fields if it needs one. */
const CONTROLS: Record<FieldType, { tag: string; attributes: string; directive?: string }> = {
  string: { tag: 'input', attributes: 'appText autocomplete="off"', directive: 'TextInput' },
  text: { tag: 'textarea', attributes: 'appText rows="4"', directive: 'TextInput' },
  email: { tag: 'input', attributes: 'appEmail autocomplete="off"', directive: 'EmailInput' },
  number: { tag: 'input', attributes: 'appNumber', directive: 'NumberInput' },
  integer: { tag: 'input', attributes: 'appInteger', directive: 'IntegerInput' },
  boolean: { tag: 'input', attributes: 'type="checkbox"' },
  date: { tag: 'input', attributes: 'appDate', directive: 'DateInput' },
  datetime: { tag: 'input', attributes: 'appDateTime', directive: 'DateTimeInput' },
  time: { tag: 'input', attributes: 'appTime', directive: 'TimeInput' },
  enum: { tag: 'select', attributes: '', directive: 'ChoiceSelect' },
  list: { tag: 'textarea', attributes: 'appList rows="3"', directive: 'ListInput' },
  ref: { tag: 'select', attributes: '', directive: 'ChoiceSelect' },
};

export function directivesOf(types = Object.keys(CONTROLS) as readonly FieldType[]): string[] {
  return [...new Set(types.flatMap((type) => CONTROLS[type].directive ?? []))].sort();
}

/** The member of a page, and the input of its form, that has the rows that a `ref` can point to. */
export function choicesOf({ feature }: Pick<Field, 'feature'>): string {
  return `${feature?.camel}Choices`;
}

export function isPassword({ type, key }: Field): boolean {
  return type === 'string' && /password$/i.test(key);
}

/** The field's element, as HTML. */
export function controlOf(field: Field): string {
  const binding = `[formField]="editor.form${dot(field.key)}"`;
  if (isPassword(field)) return `<input type="password" autocomplete="new-password" ${binding} />`;
  const { tag, attributes } = CONTROLS[field.type];
  if (tag === 'input') return `<input ${attributes} ${binding} />`;
  if (tag === 'textarea') return `<textarea ${attributes} ${binding}></textarea>`;
  const choices = field.type === 'ref' ? `${choicesOf(field)}().options()` : quote(field.values);
  return `<select [appChoice]="${choices}" ${binding}></select>`;
}

export function hintOf({ type, optional }: Field): string {
  if (type === 'list') return optional ? 'Optional, one on each line' : 'One on each line';
  return optional && type !== 'boolean' ? 'Optional' : '';
}
