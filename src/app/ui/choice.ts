/** One option of a select. */
export interface Choice<T = string | number> {
  readonly value: T;
  readonly label: string;
}

/** `in_progress` shows as "In progress". Any other spelling is taken to be meant. */
export function choiceLabel(value: unknown): string {
  const text = `${value}`;
  if (!/^[a-z]+([_ -][a-z]+)*$/.test(text)) return text;
  return text[0].toUpperCase() + text.slice(1).replaceAll('_', ' ');
}
