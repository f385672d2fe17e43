import { field, type Field } from '../feature/field.ts';
import type { Scalar } from '../feature/resource.ts';
import type { Document } from './document.ts';
import { kindOf } from './field-kind.ts';
import type { Report } from './report.ts';
import { numberAt, propertiesOf, type Schema } from './schema.ts';
import { firstNamed, fold, isSerial } from './words.ts';

const MAX_COLUMNS = 6;
const HEADINGS = 'name title displayname fullname label subject username firstname email';
const STAMP = /^(date)?(created|updated|modified|lastmodified|deleted)(at|on|date|time)?$/;

/** A resource's schemas, out of their envelopes. */
export interface Schemas {
  readonly listed: Schema;
  readonly detail?: Schema;
  readonly create?: Schema;
  readonly update?: Schema;
  /** The id's key, if only the body of an update says which row it is for. */
  readonly idInBody?: string;
}

/** What the fields and the bodies of requests are worked out from. */
export class Properties {
  readonly listed: Map<string, Schema>;
  /** Those of the list and of the detail. */
  readonly readable: Map<string, Schema>;
  readonly create: Map<string, Schema>;
  readonly update: Map<string, Schema>;
  readonly document: Document;
  readonly schemas: Schemas;

  constructor(document: Document, schemas: Schemas) {
    const without = (keyword: string, schema?: Schema): Map<string, Schema> =>
      new Map(
        [...propertiesOf(document, schema)].filter(
          ([key, { rest }]) => !rest[keyword] && !(key in Object.prototype),
        ),
      );
    this.document = document;
    this.schemas = schemas;
    this.listed = without('writeOnly', schemas.listed);
    this.readable = new Map([...without('writeOnly', schemas.detail), ...this.listed]);
    this.create = without('readOnly', schemas.create);
    this.update = without('readOnly', schemas.update);
    const { idInBody = '' } = schemas;
    const id = propertiesOf(document, schemas.update).get(idInBody);
    if (id) this.update.set(idInBody, id);
  }

  requires(operation: 'create' | 'update', key: string): boolean {
    return this[operation].has(key) && !!this.schemas[operation]?.required.has(key);
  }

  /** Whether a value that was read can go into the control for writing it, as it is. */
  readsAsWritten(key: string): boolean {
    const [read, written] = [this.readable.get(key), this.create.get(key) ?? this.update.get(key)];
    const family = (schema?: Schema): string | undefined =>
      schema?.type.replace('integer', 'number');
    if (!read || read.mixed || !kindOf(this.document, key, read)) return false;
    return !written || family(read) === family(written);
  }
}

/** The fields of the forms, and then those that only the table shows. */
export function fieldsOf(
  properties: Properties,
  id: string,
  fixed: ReadonlyMap<string, Scalar>,
  report: Report,
): Field[] {
  const { document, listed, create, update } = properties;
  const written = [...new Set([...create.keys(), ...update.keys()])]
    .filter((key) => !fixed.has(key) && !isServersOwn(properties, key, id))
    .flatMap((key) => formField(properties, key, id, report) ?? []);
  const readOnly = [...listed]
    .filter(([key]) => !written.some((field) => field.key === key))
    .flatMap(([key, schema]) => {
      const kind = kindOf(document, key, schema);
      const rest = { ...kind, optional: true, onCreate: false, onUpdate: false };
      return kind ? [field(key, kind.type, rest)] : [];
    });

  const all = [...written, ...readOnly];
  const showable = all.filter(({ key }) => listed.has(key) && properties.readsAsWritten(key));
  const heading = firstNamed(HEADINGS, showable, ({ key }) => key);
  const telling = showable.filter((field) => field === heading || isTelling(field));
  // Long text has a column only where little else tells the rows apart.
  const short = telling.filter(({ type }) => type !== 'text');
  const wanted = new Set([
    ...(heading ? [heading] : []),
    ...(heading || short.length > 1 ? short : telling),
  ]);
  const columns = new Set([...wanted].slice(0, MAX_COLUMNS));
  if (!columns.size) showable.slice(0, 2).forEach((field) => columns.add(field));
  const fields = [...new Set([...(heading ? [heading] : []), ...all])]
    .filter((field) => columns.has(field) || written.includes(field))
    .map((field) => ({ ...field, inTable: columns.has(field) }));
  if (columns.size) return fields;
  const idColumn = field(id, 'string', { optional: true, onCreate: false, onUpdate: false });
  return [idColumn, ...fields.filter(({ key }) => key !== id)];
}

function isTelling({ key }: Field): boolean {
  const isKey = isSerial(key) || /^[_@$]|(_id|Id|ID)s?$/.test(key);
  return !isKey && !/password|secret|token/i.test(key);
}

/** Documents that use one schema for everything rarely mark what only the server sets. */
function isServersOwn(properties: Properties, key: string, id: string): boolean {
  const isStamp = STAMP.test(fold(key)) && properties.readable.has(key);
  return (isStamp || isFixedId(key, id)) && !properties.requires('create', key);
}

/** Unlike a slug, which may be edited. */
const isFixedId = (key: string, id: string): boolean =>
  isSerial(key) || (key === id && /id$/i.test(key));

function formField(
  properties: Properties,
  key: string,
  id: string,
  report: Report,
): Field | undefined {
  const { document, create, update, readable } = properties;
  const schema = create.get(key) ?? (update.get(key) as Schema);
  const kind = kindOf(document, key, schema);
  if (!kind) {
    report.leftOut(`the field "${key}"`, `a form has no control for ${describe(schema)}`);
    return undefined;
  }
  const isNeeded = (operation: 'create' | 'update'): boolean => {
    const property = properties[operation].get(key);
    if (!property || !properties.requires(operation, key) || property.nullable) return false;
    // A required list may be empty, and a checkbox always has a value.
    return kind.type === 'list' ? !!numberAt(property, 'minItems') : kind.type !== 'boolean';
  };
  // A password, say: the edit form would start without it, and so insist on a new one.
  const isSetOnce =
    isNeeded('create') && !isNeeded('update') && !readable.has(key) && !/id$/i.test(key);
  if (isSetOnce && update.has(key))
    report.leftOut(`"${key}" in the edit form`, 'the server never sends it');
  const isMisread = kind.type === 'list' && readable.has(key) && !properties.readsAsWritten(key);
  if (isMisread && update.has(key))
    report.leftOut(`"${key}" in the edit form`, 'the server does not send it as strings');
  return field(key, kind.type, {
    ...kind,
    optional: !isNeeded('create') && !isNeeded('update'),
    nullable: schema.nullable,
    onCreate: create.has(key),
    onUpdate:
      update.has(key) &&
      !isSetOnce &&
      !isMisread &&
      !isFixedId(key, id) &&
      key !== properties.schemas.idInBody,
  });
}

function describe({ type }: Schema): string {
  if (type === 'array') return 'a list of anything but strings';
  return type === 'object' ? 'an object' : type ? 'a file' : 'a value of no stated type';
}
