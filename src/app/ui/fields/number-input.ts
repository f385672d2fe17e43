import { computed, Directive, input } from '@angular/core';
import { formatNumber, parseNumber } from './number-text';
import { Reading, TypedInput } from './typed-input';

/** A number, or null. Not `type="number"`, where browsers drop a comma unseen: 1,50 becomes 150. */
@Directive({
  selector: 'input[appNumber]',
  host: { autocomplete: 'off', '[attr.inputmode]': 'keypad()' },
})
export class NumberInput extends TypedInput<number | null> {
  /** Set by the form's `min` rule. */
  readonly min = input<number>();

  protected readonly blank = null;
  /** An iPhone's number pad has no minus. */
  protected readonly keypad = computed(() => ((this.min() ?? -1) < 0 ? null : 'decimal'));

  protected parse(text: string): Reading<number> {
    return parseNumber(text);
  }

  protected format(value: number): string {
    return formatNumber(value);
  }
}
