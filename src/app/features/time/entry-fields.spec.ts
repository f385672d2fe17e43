import { dayOf, formatDuration } from './entry';
import { parseDuration } from './entry-fields';

describe('an entry’s fields', () => {
  it('reads back every duration that it writes', () => {
    const all = Array.from({ length: 86_400 }, (_, index) => index + 1);
    expect(all.find((seconds) => parseDuration(formatDuration(seconds)) !== seconds)).toBe(
      undefined,
    );
    expect([60, 5400, 5405, -90].map(formatDuration)).toEqual([
      '0:01',
      '1:30',
      '1:30:05',
      '−0:01:30',
    ]);
  });

  it('refuses a duration that is unclear or out of range', () => {
    const texts = ['', '90', '1.5', '1:5', '1:60', '-1:00', '0:00', '24:00:01', '1:00 pm'];
    expect(texts.filter(parseDuration)).toEqual([]);
  });

  it('counts a day from local midnight', () => {
    const midnight = new Date(2026, 2, 2).getTime();
    expect([dayOf(midnight - 1), dayOf(midnight)]).toEqual(['2026-03-01', '2026-03-02']);
  });
});
