export type Amount =
  | { readonly cents: number; readonly problem?: undefined }
  | { readonly cents?: undefined; readonly problem: string };

const dollars = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });

/** Plain digits, or thousands with one kind of separator; then a point or comma, and decimals. */
const NUMBER =
  /^(?<whole>\d*|[1-9]\d{0,2}(?<separator>[.,'’\s])\d{3}(?:\k<separator>\d{3})*)(?:(?<point>[.,])(?<decimals>\d*))?$/;
/** "1,200" is a thousand times more in London than in Paris. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MAX_CENTS = 999_999_999_999;

export function formatCents(cents: number): string {
  return dollars.format(cents / 100);
}

/** Reads an amount above zero by its digits: as floats, 1.15 * 100 is not 115. */
export function parseAmount(typed: string): Amount {
  const text = typed.trim().replace(/^\$\s*/, '');
  if (/^[-−]/.test(text)) return { problem: 'Enter an amount above zero.' };
  if (AMBIGUOUS.test(text)) {
    const [thousands, rest] = text.split(/[.,]/);
    return {
      problem: `“${text}” can be read two ways. Write ${thousands}${rest}, or use two decimals at most.`,
    };
  }
  const parts = /\d/.test(text) ? NUMBER.exec(text)?.groups : undefined;
  if (!parts || (parts['point'] && parts['point'] === parts['separator'])) {
    return { problem: 'Enter an amount in digits, such as 12.50 or 1,200.00.' };
  }
  const { whole, decimals = '' } = parts;
  if (decimals.length > 2) return { problem: 'Use two decimals at most: amounts are whole cents.' };
  const cents = Number(whole.replace(/\D/g, '') + decimals.padEnd(2, '0'));
  if (cents > MAX_CENTS) return { problem: `Enter at most ${formatCents(MAX_CENTS)}.` };
  return cents ? { cents } : { problem: 'Enter an amount above zero.' };
}
