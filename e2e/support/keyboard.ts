import type { Locator } from '@playwright/test';

/** Replaces a field's text key by key, as a person does. Setting it in one step hides faults. */
export async function type(field: Locator, text: string): Promise<void> {
  await field.press('ControlOrMeta+a');
  if (text) await field.pressSequentially(text);
  else await field.press('Backspace');
}

/** Types a YYYY-MM-DD into a date field, in the order of the tests' locale: month, day, year. */
export async function typeDate(field: Locator, date: string): Promise<void> {
  const [year, month, day] = date.split('-');
  // Coming back to the field starts at its first part.
  await field.blur();
  await field.pressSequentially(month + day + year);
}
