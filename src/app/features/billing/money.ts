import { splitNumber } from '../../ui/fields/number-text';

export type Amount =
  | { readonly cents: number; readonly problem?: undefined }
  | { readonly cents?: undefined; readonly problem: string };

const dollars = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });

const MAX_CENTS = 999_999_999_999;

export function formatCents(cents: number): string {
  return dollars.format(cents / 100);
}

/** Reads an amount above zero by its digits: as floats, 1.15 * 100 is not 115. */
export function parseAmount(typed: string): Amount {
  const text = typed.trim().replace(/^([-−]?)\$|\$$/, '$1');
  const digits = splitNumber(text);
  if (!digits || digits.exponent !== undefined) {
    return { problem: 'Enter an amount in digits, such as 12.50 or 1,200.00.' };
  }
  const { negative, whole, decimals, doubtfulMark } = digits;
  if (negative) return { problem: 'Enter an amount above zero.' };
  // "1,200" is a thousand times more in London than in Paris, and money is not left to a guess.
  if (doubtfulMark) {
    return {
      problem: `“${text.trim()}” can be read two ways. Write ${whole}${decimals}, or use two decimals at most.`,
    };
  }
  if (decimals.length > 2) return { problem: 'Use two decimals at most: amounts are whole cents.' };
  const cents = Number(whole + decimals.padEnd(2, '0'));
  if (cents > MAX_CENTS) return { problem: `Enter at most ${formatCents(MAX_CENTS)}.` };
  return cents ? { cents } : { problem: 'Enter an amount above zero.' };
}
