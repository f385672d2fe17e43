import { CellPipe } from './cell-pipe';

describe('CellPipe', () => {
  const pipe = new CellPipe();

  it('shows a dash for what is empty, but not for zero or false', () => {
    const shown = [null, undefined, '', [], 0, false].map((value) => pipe.transform(value));
    expect(shown).toEqual(['–', '–', '–', '–', (0).toLocaleString(), 'No']);
  });

  it('neither rounds a number nor groups a year', () => {
    expect(pipe.transform(0.00012)).toMatch(/^0.00012$/);
    expect(pipe.transform(1965)).toBe('1965');
  });

  it('keeps a day as it is written, whatever zone comes with it', () => {
    const day = new Date(2030, 4, 6).toLocaleDateString(undefined, { dateStyle: 'medium' });
    expect(pipe.transform('2030-05-06T00:00:00+14:00', 'date')).toBe(day);
  });

  it('shows as it is what is not of its kind', () => {
    expect(pipe.transform('soon', 'datetime')).toBe('soon');
    expect(pipe.transform({ a: 1 }, 'date')).toBe('{"a":1}');
    expect(pipe.transform([{ a: 1 }, 'b'])).toBe('{"a":1}, b');
  });
});
