import { Pipe, PipeTransform } from '@angular/core';
import { choiceLabel } from '../choice';

type Kind = 'date' | 'datetime' | 'time' | 'choice';

const NUMBER = new Intl.NumberFormat(undefined, {
  maximumFractionDigits: 20,
  // A year is not 1,965.
  useGrouping: 'min2' as never,
});
const FORMATS = {
  date: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }),
  datetime: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  time: new Intl.DateTimeFormat(undefined, { timeStyle: 'short' }),
};

/** A value as a table shows it, in the browser's locale. What is not of its `kind` shows as it is. */
@Pipe({ name: 'cell' })
export class CellPipe implements PipeTransform {
  transform(value: unknown, kind?: Kind): string {
    if (Array.isArray(value)) return value.map((item) => this.transform(item)).join(', ') || '–';
    if (value === undefined || value === null || value === '') return '–';
    if (kind === 'choice') return choiceLabel(value);
    if (typeof value === 'boolean') return value ? 'Yes' : 'No';
    if (typeof value === 'number') return NUMBER.format(value);
    if (typeof value !== 'string') return JSON.stringify(value);
    if (!kind) return value;
    // With no zone, so that a day or a time of day is the same everywhere.
    const local = { date: `${value.slice(0, 10)}T12:00`, time: `2000-01-01T${value.slice(0, 5)}` };
    const date = new Date(kind === 'datetime' ? value : local[kind]);
    return Number.isNaN(date.getTime()) ? value : FORMATS[kind].format(date);
  }
}
