import { objectOf, type Document } from './document.ts';
import { rowsIn } from './envelopes.ts';
import { labelOf, operationAt, type Operation } from './operation.ts';
import type { Report } from './report.ts';
import { plural, singular } from './words.ts';

/** The operations that may serve a resource. Of the writes, the likeliest comes first. */
export interface Candidates {
  /** The last word of its path. */
  readonly noun: string;
  readonly list?: Operation;
  /** Whether the list is not at the resource's own path. */
  readonly listIsGuessed: boolean;
  readonly get?: Operation;
  readonly create: readonly Operation[];
  readonly update: readonly Operation[];
  readonly remove?: Operation;
}

/** The same for all spellings of a path: `/books/{id}/` and `/books/{bookId}.json` are `/books/{}`. */
const plain = (path: string): string =>
  path
    .replace(/{[^}]*}/g, '{}')
    .replace(/(\.json|\/+)$/, '')
    .replace(/^\/?/, '/');

/** Finds which operations of a document belong together. */
export class Paths {
  readonly #document: Document;
  readonly #spellings: Map<string, string[]>;
  readonly #below: Map<string, string[]>;

  constructor(document: Document) {
    const paths = Object.keys(objectOf(document.root['paths'])).filter((p) => p.startsWith('/'));
    this.#document = document;
    this.#spellings = Map.groupBy(paths, plain);
    this.#below = Map.groupBy(this.#spellings.keys(), (path) => path.replace(/\/[^/]*$/, ''));
  }

  /** The paths that have a list, each with what else can be done there. */
  resources(): { path: string; can: string[] }[] {
    return [...this.#spellings]
      .filter(([key]) => !key.endsWith('{}'))
      .map(([, [path]]) => ({ path, ...this.candidates(path) }))
      .filter(({ list }) => list)
      .map(({ path, create, update, remove }) => {
        const can = ['list', create[0] && 'add', update[0] && 'edit', remove && 'delete'];
        return { path, can: can.filter((word) => word !== undefined) };
      });
  }

  /** Like `candidates`, but it refuses a path that is not there or has no list. */
  find(
    path: string,
    listPath: string | undefined,
    report: Report,
  ): Candidates & { list: Operation } {
    const found = this.candidates(path);
    const list = listPath ? this.#at('GET', this.#keyOf(listPath))[0] : found.list;
    if (listPath && !list) throw new Error(`The document has no GET ${listPath}.`);
    if (!list) {
      const key = this.#keyOf(path);
      const cause =
        this.#spellings.has(key) || this.#below.has(key)
          ? `Nothing lists the rows of ${path}: no GET there answers with a list of objects. Name one with --list-path.`
          : `The document has no path ${path}.`;
      throw new Error(`${cause} Leave out --path to see its resources.`);
    }
    if (found.listIsGuessed && !listPath)
      report.guess(`${labelOf(list)} lists the rows`, '--list-path');
    return { ...found, list, listIsGuessed: found.listIsGuessed || !!listPath };
  }

  candidates(path: string): Candidates {
    const key = this.#keyOf(path);
    const noun = key.slice(key.lastIndexOf('/') + 1);
    const [one, many] = [singular, plural].map((form) => key.slice(0, -noun.length) + form(noun));
    const item = [`${key}/{}`, `${one}/{}`].find((path) => this.#spellings.has(path)) ?? '';
    const named = (verbs: string, end = ''): string[] =>
      verbs.split(' ').map((verb) => `${key}/${verb}${end}`);
    const [get] = this.#at('GET', item);
    const create = this.#at('POST', key, ...named('create add new'), ...(one === key ? [] : [one]));
    const edits = [item, ...named('update edit', '/{}'), key, ...named('update edit')];
    const update = [
      ...edits.flatMap((path) => [...this.#at('PATCH', path), ...this.#at('PUT', path)]),
      ...this.#at('POST', ...edits.filter((path) => path !== key)),
    ];
    const [remove] = this.#at('DELETE', item, ...named('delete remove', '/{}'));

    const isList = ({ answer }: Operation): boolean => !!rowsIn(this.#document, answer, noun);
    const [own] = this.#at('GET', key);
    const hasItems = !!(get ?? remove ?? update.find(({ path }) => plain(path) === item));
    const found = { noun, get, create, update, remove };
    if (own && isList(own)) return { ...found, list: own, listIsGuessed: false };
    // A list that the document describes badly, or not at all.
    if (own && hasItems) return { ...found, list: own, listIsGuessed: false };

    const filters = hasItems
      ? (this.#below.get(key) ?? []).filter((p) => /\/(find|get|list)[^/]*$/i.test(p))
      : [];
    const others = this.#at('GET', many, ...named('list all page index search'), ...filters);
    return { ...found, list: others.find(isList), listIsGuessed: true };
  }

  /** It may be given with the server's base path, or as the path of one row. */
  #keyOf(given: string): string {
    const key = plain(given).replace(/\/{}$/, '');
    const { path } = this.#document.base;
    const isKnown = this.#spellings.has(key) || this.#below.has(key);
    return !isKnown && key.startsWith(`${path}/`) ? key.slice(path.length) : key;
  }

  #at(method: string, ...keys: string[]): Operation[] {
    return keys
      .flatMap((key) => this.#spellings.get(key) ?? [])
      .flatMap((path) => operationAt(this.#document, method, path) ?? []);
  }
}
