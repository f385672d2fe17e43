import { Directive } from '@angular/core';
import { INCOMPLETE, PickerInput } from './picker-input';
import { Reading } from './typed-input';

/** A time of day as HH:MM, or empty. */
@Directive({ selector: 'input[appTime]', host: { type: 'time' } })
export class TimeInput extends PickerInput {
  protected parse(text: string): Reading<string> {
    return text === INCOMPLETE ? { problem: 'Enter the whole time.' } : { value: text };
  }

  protected format(time: string): string {
    return /^\d\d:\d\d/.exec(time)?.[0] ?? '';
  }
}
