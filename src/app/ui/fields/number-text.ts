import { plainDigits } from './plain-text';
import type { Reading } from './typed-input';

/** A number as it was written, without separators. */
export interface Digits {
  readonly negative: boolean;
  readonly whole: string;
  readonly decimals: string;
  readonly exponent?: number;
  /** The mark before the decimals, if it could as well stand between thousands, as in 1,234. */
  readonly doubtfulMark?: string;
}

/** With one kind of separator: in threes, or as in India, 12,34,567. */
const GROUPED = String.raw`[1-9]\d{0,2}(?<threes>[.,' ])\d{3}(?:\k<threes>\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}`;
const NUMBER = new RegExp(
  String.raw`^(?<sign>[-+]?) ?(?<whole>\d*|${GROUPED})(?:(?<mark>[.,٫])(?<decimals>\d*))?(?:e(?<exponent>[-+]?\d+))?$`,
  'i',
);

/** Splits a number in the notation of any common locale. Undefined if it is not one. */
export function splitNumber(typed: string): Digits | undefined {
  const text = plainDigits(typed);
  const { sign, whole = '', mark, decimals = '', exponent } = NUMBER.exec(text)?.groups ?? {};
  if (!(whole || decimals) || (mark && whole.includes(mark))) return undefined;
  return {
    negative: sign === '-',
    whole: whole.replace(/\D/g, ''),
    decimals,
    exponent:
      exponent === undefined ? undefined : Math.max(-9999, Math.min(Number(exponent), 9999)),
    doubtfulMark: /^[-+]? ?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1],
  };
}

/** Reads a number exactly, or not at all. The locale, the user's unless given, settles only 1,234. */
export function parseNumber(text: string, locale?: string): Reading<number> {
  const digits = splitNumber(text);
  if (!digits) return { problem: `Enter a number, such as ${formatNumber(12.5, locale)}.` };
  if (digits.doubtfulMark) return settle(digits, locale);

  const value = valueOf(digits);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return { problem: 'This number is too large to be kept exactly.' };
  }
  const [kept] = value.toExponential().split('e');
  if (significant(kept) !== significant(digits.whole + digits.decimals)) {
    return { problem: 'This number has too many digits to be kept exactly.' };
  }
  if (digits.exponent === undefined) return { value };
  return { value, note: `Read as ${formatNumber(value, locale)}.` };
}

/** With every digit, the locale's decimal mark, and nothing between thousands. */
export function formatNumber(value: number, locale?: string): string {
  return `${value}`.replace('.', marksOf(locale).decimal);
}

function settle(digits: Digits, locale?: string): Reading<number> {
  const { decimal, group } = marksOf(locale);
  const small = valueOf(digits);
  const large = valueOf({ ...digits, exponent: 3 });
  if (digits.doubtfulMark === group) return { value: large, note: `Read as ${large}.` };
  if (digits.doubtfulMark !== decimal) {
    return {
      problem: `This can be read two ways. Write ${large} or ${formatNumber(small, locale)}.`,
    };
  }
  const [below, above] = [Math.floor(small), Math.ceil(small)];
  const size = below === above ? small : `a decimal, between ${below} and ${above}`;
  return { value: small, note: `Read as ${size}.` };
}

function valueOf({ negative, whole, decimals, exponent = 0 }: Digits): number {
  const size = Number(`0${whole}.${decimals}e${exponent}`);
  return negative && size ? -size : size;
}

function significant(digits: string): string {
  return digits.replace(/\D/g, '').replace(/^0+|0+$/g, '');
}

function marksOf(locale?: string): { decimal: string; group?: string } {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const mark = (type: string): string | undefined =>
    parts.find((part) => part.type === type)?.value;
  return { decimal: mark('decimal') ?? '.', group: mark('group') };
}
