import type { Field } from './field.ts';
import { quote } from './quote.ts';

/** How a form holds a field. The store turns that into what the server takes, and back. */
export interface FieldValue {
  /** Its type, as code. */
  readonly ts: string;
  /** Its value while it is empty, as code. */
  readonly blank: string;
  /** Three values for the specs. They keep to its limits, but not to a `pattern`. */
  readonly samples: readonly unknown[];
}

export function valueOf(field: Field): FieldValue {
  const text = (...samples: string[]): FieldValue => ({ ts: 'string', blank: `''`, samples });
  const each = <T>(make: (index: number) => T): T[] => [0, 1, 2].map(make);
  switch (field.type) {
    case 'string':
    case 'text':
      return text(...['One', 'Two', 'Three'].map((word) => fit(word, field)));
    case 'email':
      return text(...['a', 'b', 'c'].map((name) => fit(name, field, '@x.org')));
    case 'date':
      return text('2030-01-01', '2030-02-02', '2030-03-03');
    case 'datetime':
      return text(...each((index) => `2030-01-0${index + 1}T12:00:00.000Z`));
    case 'time':
      return text('09:00', '10:15', '11:30');
    case 'number':
    case 'integer':
      return { ts: 'number | null', blank: 'null', samples: each((n) => within(n + 1, field)) };
    case 'boolean':
      return { ts: 'boolean', blank: 'false', samples: [false, true, false] };
    case 'enum': {
      const { values = [] } = field;
      const ts = [...values, null].map(quote).join(' | ');
      return { ts, blank: 'null', samples: each((index) => values[index % values.length]) };
    }
    case 'list': {
      const length = Math.max(field.minLength ?? 1, 1);
      const samples = each((index) => Array.from({ length }, (_, at) => `Item ${index + at + 1}`));
      return { ts: 'string[]', blank: '[]', samples };
    }
    case 'ref':
      return { ts: 'string | number | null', blank: 'null', samples: [1, 2, 3] };
  }
}

function fit(word: string, { minLength = 0, maxLength = Infinity }: Field, end = ''): string {
  return word.padEnd(minLength - end.length, 'x').slice(0, maxLength - end.length) + end;
}

function within(wanted: number, { type, min = -Infinity, max = Infinity }: Field): number {
  const [least, most] = type === 'integer' ? [Math.ceil(min), Math.floor(max)] : [min, max];
  return Math.min(least > 1 ? least + wanted - 1 : wanted, most);
}
