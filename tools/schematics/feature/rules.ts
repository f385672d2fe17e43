import { isPassword } from './controls.ts';
import type { Field } from './field.ts';
import { dot, quote } from './quote.ts';

/** One call of a function of Signal Forms. */
export interface FormRule {
  readonly name: string;
  readonly code: string;
}

const TEXT = ['string', 'text', 'email'];

/** The rules of a field. `bothWays` says that its form both adds and edits. */
export function rulesOf(field: Field, bothWays: boolean): FormRule[] {
  const { type, optional, onCreate, onUpdate } = field;
  const rules: FormRule[] = [];
  const add = (name: string, argument: string | number | undefined): void => {
    if (argument === undefined) return;
    rules.push({ name, code: `${name}(path${dot(field.key)}, ${argument});` });
  };

  if (bothWays && onCreate !== onUpdate) add('hidden', `() => ${onCreate ? '!!' : '!'}this.row()`);
  if (isRequired(field) && type !== 'list') {
    // A server does not tell a password, so an edit that leaves it empty keeps it.
    const when = bothWays && isPassword(field) ? ', when: () => !this.row()' : '';
    add('required', `{ message: ${quote(demandOf(field))}${when} }`);
  }
  if (type === 'number' || type === 'integer') {
    add('min', field.min);
    add('max', field.max);
  }
  if (type === 'list' && !optional) add('minLength', field.minLength || 1);
  if (TEXT.includes(type) && (field.minLength ?? 0) > 1) add('minLength', field.minLength);
  if (TEXT.includes(type) || type === 'list') add('maxLength', field.maxLength);
  const pattern = patternOf(field);
  // Not as a literal, which lint may well object to.
  if (pattern)
    add('pattern', `RegExp(${[pattern.source, pattern.flags].filter(Boolean).map(stringOf)})`);
  return rules;
}

function isRequired({ optional, type }: Field): boolean {
  return !optional && type !== 'boolean';
}

/** The field's pattern, if JavaScript can read it. */
export function patternOf({ type, pattern }: Field): RegExp | undefined {
  // Other languages anchor with \A and \Z, and have [[:alpha:]]. JavaScript would misread them.
  if (!pattern || !TEXT.includes(type) || /\\[AZzQ]|\[:\w+:\]/.test(pattern)) return undefined;
  try {
    return new RegExp(pattern, /\\p{/i.test(pattern) ? 'u' : '');
  } catch {
    return undefined;
  }
}

function demandOf({ type, label }: Field): string {
  const words = label.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
  return `${type === 'enum' || type === 'ref' ? 'Choose' : 'Enter'} the ${words}.`;
}

/** Easier to read than what `quote` makes of backslashes, and as safe outside a template. */
function stringOf(text: string): string {
  return JSON.stringify(text);
}
