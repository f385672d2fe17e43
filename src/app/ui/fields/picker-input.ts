import { Directive } from '@angular/core';
import { TypedInput } from './typed-input';

/** Stands for a date or time that is half typed or does not exist, which the browser gives as empty. */
export const INCOMPLETE = 'incomplete';

/** What the browser's date and time fields share. */
@Directive({
  // No `input` event comes between empty and half typed.
  host: { '(keyup)': 'read()', '(keydown.enter)': 'read()' },
})
export abstract class PickerInput extends TypedInput<string> {
  protected readonly blank = '';

  protected override typed(): string {
    return this.element.validity?.badInput ? INCOMPLETE : this.element.value;
  }
}
