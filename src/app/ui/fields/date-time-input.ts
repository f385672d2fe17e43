import { Directive } from '@angular/core';
import { INCOMPLETE, PickerInput } from './picker-input';
import { Reading } from './typed-input';

const MINUTE = 60_000;

/** A moment, typed in the user's time zone and held in UTC, as 2030-12-31T23:00:00.000Z. Or empty. */
@Directive({
  selector: 'input[appDateTime]',
  host: { type: 'datetime-local', max: '9999-12-31T23:59' },
})
export class DateTimeInput extends PickerInput {
  protected parse(text: string): Reading<string> {
    if (text === INCOMPLETE) return { problem: 'Enter a real date, and a time.' };
    if (!/^[1-9]\d{3}-/.test(text)) return { problem: 'Enter the year with four digits.' };
    const value = new Date(text).toISOString();
    return text.startsWith(this.format(value))
      ? { value }
      : { problem: 'The clocks skip this time. Enter another.' };
  }

  protected format(moment: string): string {
    const date = new Date(moment);
    if (Number.isNaN(date.getTime())) return '';
    return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
  }
}
