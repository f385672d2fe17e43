import { Directive } from '@angular/core';
import { Reading, TypedInput } from './typed-input';

/** Stands for a date that is half typed or does not exist, which the browser gives as empty. */
const INCOMPLETE = 'incomplete';

/** A calendar day as YYYY-MM-DD, or empty. */
@Directive({
  selector: 'input[appDate]',
  // No `input` event comes between empty and half typed.
  host: { type: 'date', '(keyup)': 'read()', '(keydown.enter)': 'read()' },
})
export class DateInput extends TypedInput<string> {
  protected readonly blank = '';

  protected override typed(): string {
    return this.element.validity?.badInput ? INCOMPLETE : this.element.value;
  }

  protected parse(text: string): Reading<string> {
    if (text === INCOMPLETE) return { problem: 'Enter a real date, with day, month and year.' };
    // The browser takes a year typed as 27 for the year 27.
    return /^[1-9]\d{3}-/.test(text)
      ? { value: text }
      : { problem: 'Enter the year with four digits.' };
  }

  protected format(day: string): string {
    // Given anything else, such as a day with a time, the browser would show nothing.
    return /^\d{4}-\d\d-\d\d/.exec(day)?.[0] ?? '';
  }
}
