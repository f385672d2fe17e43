import { Directive } from '@angular/core';
import { NumberInput } from './number-input';
import { Reading } from './typed-input';

/** A whole number, or null. */
@Directive({ selector: 'input[appInteger]' })
export class IntegerInput extends NumberInput {
  protected override parse(text: string): Reading<number> {
    const reading = super.parse(text);
    return reading.problem || Number.isInteger(reading.value)
      ? reading
      : { problem: 'Enter a whole number.' };
  }
}
