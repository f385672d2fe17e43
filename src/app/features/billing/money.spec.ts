import * as fc from 'fast-check';
import { formatCents, parseAmount } from './money';

describe('parseAmount', () => {
  const read = {
    '1.15': 115,
    '12': 1200,
    '12.': 1200,
    '.5': 50,
    '12,5': 1250,
    ' $ 19.99 ': 1999,
    '1,200.00': 120_000,
    '1.200,05': 120_005,
    '1\u202f200,05': 120_005,
    '12,50 $': 1250,
    '１２．５': 1250,
    '1’200': 120_000,
    '1,200,300': 120_030_000,
  };
  for (const [typed, cents] of Object.entries(read)) {
    it(`reads "${typed}" as ${cents} cents`, () => expect(parseAmount(typed)).toEqual({ cents }));
  }

  const refused = {
    'above zero': ['0', '0.00', '-5', '$-5', '−$5'],
    'two ways': ['1,200', '1.005'],
    'whole cents': ['0.005', '1200.123'],
    'in digits': ['', '.', 'ten', '1e3', '0x10', '1,20,0', '1.200.50', '12 50', '€5'],
    'at most \\$': ['10000000000', '9'.repeat(400)],
  };
  for (const [cause, texts] of Object.entries(refused)) {
    it(`refuses with "${cause}"`, () => {
      for (const text of texts) expect(parseAmount(text).problem).withContext(text).toMatch(cause);
    });
  }

  it('reads back every amount as it is shown', async () => {
    const cents = fc.integer({ min: 1, max: 999_999_999_999 });
    const roundTrip = fc.property(cents, (it) => parseAmount(formatCents(it)).cents === it);
    await expectAsync(fc.assert(roundTrip, { numRuns: 2000 })).toBeResolved();
  });
});
