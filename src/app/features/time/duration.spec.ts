import { dayOf, formatDuration } from './entry';
import { parseDuration } from './duration';

describe('days and durations', () => {
  it('reads back every duration that it writes', () => {
    const all = Array.from({ length: 86_400 }, (_, index) => index + 1);
    expect(all.find((seconds) => parseDuration(formatDuration(seconds)).value !== seconds)).toBe(
      undefined,
    );
    expect([60, 5400, 5405, -90].map(formatDuration)).toEqual([
      '0:01',
      '1:30',
      '1:30:05',
      '−0:01:30',
    ]);
  });

  it('reads an hour and a half however it is written, and says how it was read', () => {
    const texts = ['1.5', '1,5', '1.50', '90m', '90 min', '1h 30m', '1H30', '1,5 h', '5400s'];
    for (const text of [...texts, '1 hour, 30 minutes', '1h\u00a030m', '１．５']) {
      expect(parseDuration(text)).withContext(text).toEqual({ value: 5400, note: 'Read as 1:30.' });
    }
  });

  it('takes a small number for hours, and asks about a larger one', () => {
    expect(parseDuration('2')).toEqual({ value: 7200, note: 'Read as 2:00.' });
    expect(parseDuration('15').problem).toBe('Add the unit, as in 15m or 2h.');
  });

  it('refuses a duration that is unclear or out of range', () => {
    const texts = ['', '90', '1:5', '1:60', '-1:00', '−1', '0:00', '24:00:01', '1:00 pm', '1e1'];
    const read = [...texts, '1h 5', '30m 1h', '1 30', 'h'].filter(
      (it) => !parseDuration(it).problem,
    );
    expect(read).toEqual([]);
  });

  it('counts a day from local midnight', () => {
    const midnight = new Date(2026, 2, 2).getTime();
    expect([dayOf(midnight - 1), dayOf(midnight)]).toEqual(['2026-03-01', '2026-03-02']);
  });
});
