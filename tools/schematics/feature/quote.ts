/** Whatever could end a literal, an attribute or an interpolation, or cannot be seen. */
const UNSAFE = /[^\p{L}\p{N} !#$%()*+,./:;=?@[\]^_|~’…-]/gu;
const IDENTIFIER = /^[a-z_$][\w$]*$/i;

/** A literal that means the same in TypeScript and in an expression of an .html template. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(quote).join(', ')}]`;
  if (typeof value !== 'string') return JSON.stringify(value);
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${value.replace(UNSAFE, (char) => char.split('').map(escape).join(''))}'`;
}

/** A key in an object or an interface: `title`, or `'x-rate'`. */
export function keyOf(key: string): string {
  return IDENTIFIER.test(key) ? key : quote(key);
}

/** What reads a key: `.title`, or `['x-rate']`. */
export function dot(key: string): string {
  return IDENTIFIER.test(key) ? `.${key}` : `[${quote(key)}]`;
}

const isPlain = (text: string): boolean => /^[\p{L}\p{N} ,.()/…-]*$/u.test(text);

/** Text between the tags of an .html template. */
export function htmlText(text: string): string {
  return isPlain(text) ? text : `{{ ${quote(text)} }}`;
}

/** An input of a component in an .html template. */
export function htmlInput(name: string, text: string): string {
  return isPlain(text) ? `${name}="${text}"` : `[${name}]="${quote(text)}"`;
}
