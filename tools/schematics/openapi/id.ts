import type { Document } from './document.ts';
import type { Operation, Parameter } from './operation.ts';
import type { Report } from './report.ts';
import { propertiesOf, type Schema } from './schema.ts';
import { firstNamed, fold, singular } from './words.ts';

/** The last parameter in the path of one row. */
export function idParameterOf({
  path,
  parameters,
}: Operation): (Pick<Parameter, 'name'> & Partial<Parameter>) | undefined {
  const name = /{([^}]*)}(\.json|\/)?$/.exec(path)?.[1];
  if (name === undefined) return undefined;
  return (
    parameters.find((parameter) => parameter.in === 'path' && parameter.name === name) ?? { name }
  );
}

/** The key of a list's row whose value goes into that parameter. */
export function idOf(
  document: Document,
  row: Schema,
  parameter: ReturnType<typeof idParameterOf>,
  noun: string,
  report: Report,
): string {
  const properties = propertiesOf(document, row);
  const keys = [...properties]
    .filter(([, { type }]) => ['string', 'integer', 'number', ''].includes(type))
    .map(([key]) => key)
    // `id` goes before `_id`.
    .sort((a, b) => a.length - b.length);
  const named = (words: string): string | undefined => firstNamed(words, keys, (key) => key);
  const wanted = fold(parameter?.name ?? 'id');
  const thing = singular(fold(noun));

  // {petId} is the `id` of a pet, and its {id} may be `petId`.
  const sure = named(`${wanted} ${wanted.replace(thing, '')} ${thing}${wanted}`);
  const isUuid = (schema?: Schema): boolean => schema?.rest['format'] === 'uuid';
  const misfits = !!sure && isUuid(parameter?.schema) && properties.get(sure)?.type === 'integer';
  if (sure && !misfits) return sure;

  const guess = misfits
    ? (named('uuid guid uid') ?? sure)
    : (keys.findLast((key) => fold(key) && wanted.endsWith(fold(key))) ??
      named(`id uuid guid uid pk sid ${thing}id ${wanted}name slug key code name`) ??
      keys.find((key) => /.id$/.test(fold(key)) && thing.includes(fold(key).slice(0, -2))));
  if (!guess) {
    const what = parameter ? `goes into {${parameter.name}}` : 'identifies a row';
    const advice = keys.length
      ? `Pass --id with one of: ${keys.join(', ')}`
      : 'The rows have no text or number at their top level';
    throw new Error(`Cannot tell which field ${what}. ${advice}.`);
  }
  report.guess(
    `"${guess}" ${parameter ? `goes into {${parameter.name}}` : 'identifies a row'}`,
    '--id',
  );
  return guess;
}
