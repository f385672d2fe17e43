import { Directive } from '@angular/core';
import { NumberInput } from './number-input';
import { Reading } from './typed-input';

/** A whole number, or null. */
@Directive({ selector: 'input[appInteger]' })
export class IntegerInput extends NumberInput {
  protected override parse(text: string): Reading<number> {
    const reading = super.parse(text);
    // With no digit in it, the advice for a number would be to write a decimal.
    const isWrong = reading.problem ? !/\p{Nd}/u.test(text) : !Number.isInteger(reading.value);
    return isWrong ? { problem: 'Enter a whole number.' } : reading;
  }
}
