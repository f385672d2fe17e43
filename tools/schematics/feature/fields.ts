import { parseName } from '../name.ts';

/**
 * What each type of field becomes. `control` is its directive in src/app/ui/fields, if it needs one,
 * and `samples` are three values for the specs.
 */
const TYPES = {
  string: {
    ts: 'string',
    blank: `''`,
    control: 'Text',
    input: 'appText autocomplete="off"',
    samples: ['One', 'Two', 'Three'],
  },
  number: {
    ts: 'number | null',
    blank: 'null',
    control: 'Number',
    input: 'appNumber',
    samples: [1, 2, 3],
  },
  boolean: {
    ts: 'boolean',
    blank: 'false',
    control: '',
    input: 'type="checkbox"',
    samples: [false, true, false],
  },
  date: {
    ts: 'string',
    blank: `''`,
    control: 'Date',
    input: 'appDate',
    samples: ['2030-01-01', '2030-02-02', '2030-03-03'],
  },
};
type Type = keyof typeof TYPES;

export const CONTROLS = Object.values(TYPES).flatMap(({ control }) => control || []);

export type Field = (typeof TYPES)[Type] & {
  readonly type: Type;
  readonly key: string;
  readonly text: string;
  readonly label: string;
};

/** Reads `title:string,pages:number`. */
export function parseFields(input: string): Field[] {
  const fields = input.split(',').map(parseField);
  const twice = fields.find(({ text }, at) => fields.findIndex((f) => f.text === text) < at);
  if (twice) throw new Error(`The field "${twice.key}" is given twice.`);
  return fields;
}

function parseField(input: string): Field {
  const [given, type, ...extra] = input.split(':').map((part) => part.trim());
  if (!given || !type || extra.length) {
    throw new Error(`"${input}" is not a field. Write NAME:TYPE, as in title:string,pages:number.`);
  }
  if (!isType(type)) {
    const types = Object.keys(TYPES).join(', ');
    throw new Error(`The field "${given}" has the unknown type "${type}". Use one of ${types}.`);
  }
  const { camel, text, label } = parseName(given, 'field name');
  // It is a key in the server's JSON, so its style stays wherever code can spell it.
  const key = /^\w+$/.test(given) ? given : camel;
  if (key === 'id') throw new Error('Leave out the field "id": the server assigns one.');
  if (key === 'rowKey' || key in Object.prototype) {
    throw new Error(`The field name "${key}" is reserved. Choose another.`);
  }
  return { ...TYPES[type], type, key, text, label };
}

function isType(type: string): type is Type {
  return Object.hasOwn(TYPES, type);
}
