import { overriding, type ServerFlags } from '../store/flags.ts';
import type { Document } from './document.ts';
import { itemIn, rowsIn, wrapperIn } from './envelopes.ts';
import { idOf, idParameterOf } from './id.ts';
import { labelOf, type Operation } from './operation.ts';
import type { Candidates } from './paths.ts';
import type { Report } from './report.ts';
import { itemsOf, schemaAt, schemaOf, type Schema } from './schema.ts';

/** What a row is like, and where answers have it. */
export interface Row {
  readonly id: string;
  readonly schema: Schema;
  readonly detail?: Schema;
  readonly rowsPlace?: string;
  readonly itemPlace?: string;
}

export function rowOf(
  document: Document,
  found: Candidates & { list: Operation },
  flags: ServerFlags,
  report: Report,
): Row {
  const { list, get, noun } = found;
  const rows = rowsIn(document, list.answer, noun);
  const rowsPlace = overriding(flags.envelope, rows?.place);
  if (flags.envelope === undefined && (!rows || rows.isGuess)) {
    report.guess(
      rowsPlace ? `the rows are in "${rowsPlace}"` : `${labelOf(list)} answers with a bare list`,
      '--envelope',
    );
  }
  const described = [rowsPlace, rows?.place]
    .map((place) => schemaAt(document, list.answer, place))
    .map((array) => array && itemsOf(document, array))
    .find((items) => items?.properties.size);
  const schema = described ?? standIn(document, found, flags, report);

  const answers = [get, ...found.create, ...found.update].map((operation) => operation?.answer);
  const single = answers.find((answer) => answer?.properties.size);
  const inferred = itemIn(document, single, schema);
  const detail = schemaAt(document, get?.answer, inferred);

  const parameter = [get, found.remove, ...found.update]
    .map((one) => one && idParameterOf(one))
    .find(Boolean);
  if (flags.id && !schema.properties.has(flags.id)) {
    report.warn(
      `The document gives the rows no "${flags.id}", only ${[...schema.properties.keys()].join(', ')}.`,
    );
  }
  const id = flags.id || idOf(document, schema, parameter, noun, report);
  return { id, schema, detail, rowsPlace, itemPlace: overriding(flags.itemEnvelope, inferred) };
}

/** For rows that the document does not describe: what it says of one row, or of a new one. */
function standIn(
  document: Document,
  found: Candidates & { list: Operation },
  flags: ServerFlags,
  report: Report,
): Schema {
  const { list, get, create, noun } = found;
  const [given, source] =
    (
      [
        [get?.answer, get],
        [create[0]?.body, create[0]],
      ] as const
    ).find(([schema]) => schema?.properties.size) ?? [];
  if (!given || !source)
    throw new Error(`The document does not say what fields the rows of ${labelOf(list)} have.`);
  const { properties } =
    schemaAt(document, given, wrapperIn(document, given, undefined, noun)) ?? given;
  report.warn(
    `The document does not describe the rows of ${labelOf(list)}, so their fields are taken from ${labelOf(source)}.`,
  );
  if (source !== get && !flags.id) report.guess('the rows have an "id"', '--id');
  const id = source === get ? [] : [[flags.id ?? 'id', {}]];
  return schemaOf(document, { properties: Object.fromEntries([...id, ...properties]) });
}
