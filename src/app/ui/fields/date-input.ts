import { Directive } from '@angular/core';
import { INCOMPLETE, PickerInput } from './picker-input';
import { Reading } from './typed-input';

/** A calendar day as YYYY-MM-DD, or empty. */
@Directive({ selector: 'input[appDate]', host: { type: 'date' } })
export class DateInput extends PickerInput {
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
