import * as fc from 'fast-check';
import { formatNumber, parseNumber } from './number-text';

const LOCALES = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE', 'es-ES', 'ar-EG', 'fa-IR'];
const SEEDED = { seed: 1, numRuns: 500 };

describe('parseNumber', () => {
  const read: [string, number][] = [
    ['12.99', 12.99],
    ['-0.5', -0.5],
    ['−0,5', -0.5],
    ['- 5', -5],
    ['+7', 7],
    ['-0', 0],
    ['007', 7],
    ['12.', 12],
    [',5', 0.5],
    ['1,50', 1.5],
    ['0,125', 0.125],
    ['1234,567', 1234.567],
    ['1.234,56', 1234.56],
    ['1,234.567', 1234.567],
    ['1.234.567', 1234567],
    ['1 234', 1234],
    ['1\u00a0234\u202f567,5', 1234567.5],
    ['1’234.5', 1234.5],
    ['12,34,567', 1234567],
    ['\u200e-5\u200b', -5],
    ['－１２。５', -12.5],
    ['1e3', 1000],
    ['1,5E-2', 0.015],
    ['9007199254740991', Number.MAX_SAFE_INTEGER],
    ['1.50000000000000000000', 1.5],
  ];
  for (const [text, value] of read) {
    it(`reads "${text}" as ${value} in every locale`, () => {
      for (const locale of LOCALES)
        expect(parseNumber(text, locale).value).withContext(locale).toBe(value);
    });
  }

  const refused = {
    'Enter a number': [
      '-',
      '.',
      'e3',
      '1e',
      '12 50',
      '1,20,0',
      '1.234.5',
      '1,234,',
      '1.2.3',
      '5-',
      '--5',
      '0x10',
      'Infinity',
      '10²',
      '1½',
      '5%',
      '$5',
      '5 kg',
    ],
    'too large': ['9007199254740993', '-1e16', '1e999', '9'.repeat(400), `1e${'9'.repeat(30)}`],
    'too many digits': ['0.12345678901234567890', '1e-999', '4503599627370496.5'],
  };
  for (const [cause, texts] of Object.entries(refused)) {
    it(`refuses with "${cause}"`, () => {
      for (const text of texts)
        expect(parseNumber(text, 'en').problem).withContext(text).toContain(cause);
    });
  }

  it('lets the locale settle 1,234, and says how it did', () => {
    const decimal = { value: 1.234, note: 'Read as a decimal, between 1 and 2.' };
    expect(parseNumber('1,234', 'en')).toEqual({ value: 1234, note: 'Read as 1234.' });
    expect(parseNumber('-1.234', 'de')).toEqual({ value: -1234, note: 'Read as -1234.' });
    expect([parseNumber('1,234', 'de'), parseNumber('1.234', 'en')]).toEqual([decimal, decimal]);
    expect(parseNumber('1.000', 'en')).toEqual({ value: 1, note: 'Read as 1.' });
  });

  it('asks when the locale has no use for the mark', () => {
    expect(parseNumber('1.234', 'fr').problem).toBe(
      'This can be read two ways. Write 1234 or 1,234.',
    );
  });

  it('reads back every number that it shows', async () => {
    const numbers = fc.double({ min: -1e15, max: 1e15, noNaN: true });
    const thousandths = fc.integer({ min: -999_999, max: 999_999 }).map((n) => n / 1000);
    const roundTrip = fc.property(
      fc.oneof(numbers, thousandths),
      fc.constantFrom(...LOCALES),
      (value, locale) => parseNumber(formatNumber(value, locale), locale).value === value,
    );
    await expectAsync(fc.assert(roundTrip, SEEDED)).toBeResolved();
  });

  it('reads a number as each locale prints it', async () => {
    const thousandths = fc.integer().map((n) => n / 1000);
    const pasted = fc.property(
      fc.oneof(thousandths, fc.integer({ min: -99_999, max: 99_999 })),
      fc.constantFrom(...LOCALES),
      (value, locale) => parseNumber(value.toLocaleString(locale), locale).value === value,
    );
    await expectAsync(fc.assert(pasted, SEEDED)).toBeResolved();
  });
});
