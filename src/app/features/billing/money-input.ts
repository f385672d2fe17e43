import { Directive } from '@angular/core';
import { Reading, TypedInput } from '../../ui/fields/typed-input';
import { parseAmount } from './money';

/** Dollars, held as whole cents, or null. */
@Directive({ selector: 'input[appMoney]', host: { inputmode: 'decimal', autocomplete: 'off' } })
export class MoneyInput extends TypedInput<number | null> {
  protected readonly blank = null;

  protected parse(text: string): Reading<number> {
    const { cents, problem } = parseAmount(text);
    return cents === undefined ? { problem } : { value: cents };
  }

  protected format(cents: number): string {
    return (cents / 100).toFixed(cents % 100 ? 2 : 0);
  }
}
