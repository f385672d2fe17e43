import type { Field } from '../feature/field.ts';
import type { Scalar, Server } from '../feature/resource.ts';
import { overriding, pagingWith, paramsOf, shapeWith, type ServerFlags } from '../store/flags.ts';
import type { Document } from './document.ts';
import { fieldsOf, Properties } from './fields.ts';
import { emptyOf } from './mapping.ts';
import { labelOf, type Operation } from './operation.ts';
import { pagingOf } from './paging.ts';
import { Parameters } from './parameters.ts';
import { Paths } from './paths.ts';
import type { Report } from './report.ts';
import { rowOf, type Row } from './row.ts';
import { numberAt, schemaAt } from './schema.ts';
import { fold } from './words.ts';
import { writesOf, type Writes } from './writes.ts';

export interface DocumentFlags extends ServerFlags {
  readonly path: string;
  readonly listPath?: string;
}

export interface Inferred {
  readonly id: string;
  readonly fields: readonly Field[];
  /** Its addresses are the document's paths, without the server's base. */
  readonly server: Server;
  readonly properties: Properties;
  /** The fields of a new row that a parameter decides, such as the list that it belongs to. */
  readonly fixed: ReadonlyMap<string, Scalar>;
}

/** Works out one resource of a document. The flags go before all that it says. */
export function infer(document: Document, flags: DocumentFlags, report: Report): Inferred {
  const found = new Paths(document).find(flags.path, flags.listPath, report);
  const row = rowOf(document, found, flags, report);
  const writes = writesOf(document, found, row, flags, report);
  const { id } = row;
  const { list, get, remove } = found;
  if (!remove) report.leftOut('deleting', 'the document has no operation for it');

  const parameters = new Parameters(paramsOf(flags), report);
  const urlOf = (operation?: Operation): string | undefined =>
    operation && parameters.addressOf(operation);
  const unlessUnknown = (what: string, operation?: Operation): string | undefined => {
    try {
      return urlOf(operation);
    } catch (error) {
      report.leftOut(what, (error as Error).message.replace(/\.$/, ''));
      return undefined;
    }
  };
  const urls = {
    list: parameters.pathOf(list),
    get: unlessUnknown('reading one row', get),
    create: urlOf(writes.create?.operation),
    update: urlOf(writes.update?.operation),
    remove: unlessUnknown('deleting', remove),
  };

  const paged = pagingOf(document, list, flags, report);
  const shape = shapeWith(flags, {
    ...paged.shape,
    rows: row.rowsPlace,
    item: row.itemPlace,
    request: writes.wrapper,
    headers: Object.keys(parameters.headers).length ? parameters.headers : undefined,
    mediaTypes: mediaTypesOf(writes),
  });
  const paging = pagingWith(flags, shape, paged.paging);
  const searchParam = paging && overriding(flags.searchParam, paged.searchParam);
  // With no way to a next page, the first is made as long as it can be.
  const most = !paging && paged.limit && numberAt(paged.limit.schema, 'maximum');
  const taken = [paging?.param, paging?.sizeParam, searchParam, most && paged.limit?.name];
  const listParams = {
    ...(most && paged.limit && { [paged.limit.name]: most }),
    ...parameters.queryOf(list, taken, found.listIsGuessed),
  };

  const idInBody = urls.update?.includes('{id}') ? undefined : id;
  const schemas = { listed: row.schema, detail: row.detail, update: writes.update?.body, idInBody };
  let properties = new Properties(document, { ...schemas, create: writes.create?.body });
  const fixed = fixedBy(parameters.values, properties);
  let fields = fieldsOf(properties, id, fixed, report);
  const obstacle = writes.create && obstacleToAdding(properties, fields, fixed);
  if (writes.create && obstacle) {
    report.leftOut('adding', `${labelOf(writes.create.operation)} ${obstacle}`);
    urls.create = undefined;
    properties = new Properties(document, schemas);
    fields = fieldsOf(properties, id, fixed, report);
  }
  if (writes.update && !fields.some(({ onUpdate }) => onUpdate)) {
    report.leftOut(
      'editing',
      `${labelOf(writes.update.operation)} takes nothing that a form can show`,
    );
    urls.update = undefined;
  }

  const { listed, readable } = properties;
  const server: Server = {
    urls,
    updateVerb: (writes.update?.operation.method ?? 'PATCH') as Server['updateVerb'],
    shape,
    paging,
    searchParam,
    listParams,
    hasDetail:
      !!urls.get &&
      fields.some(({ key, onUpdate }) => onUpdate && readable.has(key) && !listed.has(key)),
    answers: {
      create: answersWithRow(document, row, writes.create?.operation),
      update: answersWithRow(document, row, writes.update?.operation),
    },
  };
  return { id, fields, server, properties, fixed };
}

function mediaTypesOf({ create, update }: Writes): Record<string, string> | undefined {
  const types = [create?.operation, update?.operation].flatMap((operation) =>
    operation?.bodyType ? [[operation.method, operation.bodyType]] : [],
  );
  return types.length ? Object.fromEntries(types) : undefined;
}

/** A list of `ListId=1` shows only the new rows that have that `listId`. */
function fixedBy(values: ReadonlyMap<string, Scalar>, { create }: Properties): Map<string, Scalar> {
  const fixed = new Map<string, Scalar>();
  for (const [key, { type }] of create) {
    const [, value] = [...values].find(([name]) => fold(name) === fold(key)) ?? [];
    if (value === undefined || !/.id$/.test(fold(key))) continue;
    fixed.set(key, type === 'integer' || type === 'number' ? Number(value) : value);
  }
  return fixed;
}

function obstacleToAdding(
  properties: Properties,
  fields: readonly Field[],
  fixed: Inferred['fixed'],
): string | undefined {
  const asked = fields.filter(({ onCreate }) => onCreate).map(({ key }) => key);
  if (!asked.length) return 'takes nothing that a form can show';
  const [missing] =
    [...properties.create]
      .filter(([key]) => !asked.includes(key) && !fixed.has(key))
      .find(([key, schema]) => properties.requires('create', key) && !emptyOf(schema)) ?? [];
  return missing === undefined ? undefined : `requires "${missing}", which a form cannot show`;
}

/** Part of a row must not take the place of the whole. */
function answersWithRow(document: Document, row: Row, operation?: Operation): boolean {
  const answer = schemaAt(document, operation?.answer, row.itemPlace);
  return [...row.schema.properties.keys()].every((key) => answer?.properties.has(key));
}
