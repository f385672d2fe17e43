import type { Document } from './document.ts';
import { itemsOf, placesIn, propertiesOf, type Schema } from './schema.ts';
import { fold, isSerial, plural, singular } from './words.ts';

const ROWS =
  /^(data|items|results?|rows|content|records|list|values?|entries|docs|elements|objects|(hydra)?member|hits|nodes|resources|payload)$/;
const NOT_ROWS = /^(errors?|warnings|messages|links|sort|included|facets|meta|metadata|pageable)$/;

/** Where a list's rows are. No `place` means that the answer is the list. */
export interface RowsPlace {
  readonly place?: string;
  readonly isGuess: boolean;
}

export function rowsIn(
  document: Document,
  answer: Schema | undefined,
  noun: string,
): RowsPlace | undefined {
  const holdsRows = (schema: Schema): boolean =>
    schema.type === 'array' && ['object', ''].includes(itemsOf(document, schema).type);
  if (!answer) return undefined;
  if (answer.type === 'array') return holdsRows(answer) ? { isGuess: false } : undefined;

  const places = placesIn(document, answer, 3)
    .filter(
      ([place, schema]) =>
        holdsRows(schema) && !place.split('.').some((key) => NOT_ROWS.test(fold(key))),
    )
    .map(([place]) => place);
  const isNamed = (place: string): boolean => {
    const key = fold(place.slice(place.lastIndexOf('.') + 1));
    return ROWS.test(key) || key === plural(fold(noun));
  };
  const named = places.filter(isNamed);
  // One thing that has lists of its own, as a user has roles, is not a list.
  const isOneThing = [...answer.properties.keys()].some(isSerial);
  const likely = named.length || isOneThing ? named : places;
  return likely.length ? { place: likely[0], isGuess: likely.length > 1 } : undefined;
}

/** Where an answer has a single row: in the object that shares the most keys with a list's row. */
export function itemIn(
  document: Document,
  answer: Schema | undefined,
  row: Schema,
): string | undefined {
  const shared = (schema?: Schema): number =>
    [...(schema?.properties.keys() ?? [])].filter((key) => row.properties.has(key)).length;
  const [best] = placesIn(document, answer, 2)
    // A row may hold another of its kind, such as its parent.
    .filter(([place]) => !row.properties.has(place.split('.')[0]))
    .sort(([, a], [, b]) => shared(b) - shared(a));
  return best && shared(best[1]) > shared(answer) ? best[0] : undefined;
}

/** The key that a body is wrapped in, as in `{ book: {…} }`. */
export function wrapperIn(
  document: Document,
  body: Schema | undefined,
  row: Schema | undefined,
  noun: string,
): string | undefined {
  const properties = [...propertiesOf(document, body)];
  const isWrapper = ([key, schema]: [string, Schema]): boolean =>
    schema.properties.size > 0 &&
    !row?.properties.has(key) &&
    (properties.length === 1 || fold(key) === singular(fold(noun)));
  return properties.find(isWrapper)?.[0];
}
