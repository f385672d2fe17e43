import { isJson, listOf, objectOf, textOf, type Document, type Json } from './document.ts';

/** A schema with its references followed and its `allOf`, `anyOf` and `oneOf` made into one. */
export interface Schema {
  /** Empty if the document does not say. */
  readonly type: string;
  readonly nullable: boolean;
  /** Whether it may be of other types too. */
  readonly mixed: boolean;
  /** As the document has them. `propertiesOf` reads them. */
  readonly properties: ReadonlyMap<string, unknown>;
  readonly required: ReadonlySet<unknown>;
  /** All its other keywords. */
  readonly rest: Json;
}

const ANYTHING: Schema = {
  type: '',
  nullable: false,
  mixed: false,
  properties: new Map(),
  required: new Set(),
  rest: {},
};
const known = new WeakMap<Json, Schema>();

export function schemaOf(document: Document, raw: unknown): Schema {
  if (!isJson(raw)) return ANYTHING;
  const done = known.get(raw);
  if (done) return done;
  // A schema that includes itself gets nothing more from that.
  known.set(raw, ANYTHING);
  const read = (part: unknown): Schema => schemaOf(document, part);
  const { $ref, allOf, anyOf, oneOf } = raw;
  const schema = [
    ...(typeof $ref === 'string' ? [read(document.target($ref))] : []),
    ...listOf(allOf).map(read),
    either([...listOf(anyOf), ...listOf(oneOf)].map(read)),
    own(raw),
  ].reduce(both);
  known.set(raw, schema);
  return schema;
}

export function propertiesOf(document: Document, schema?: Schema): Map<string, Schema> {
  return new Map(
    [...(schema?.properties ?? [])].map(([key, raw]) => [key, schemaOf(document, raw)]),
  );
}

export const itemsOf = (document: Document, schema: Schema): Schema =>
  schemaOf(document, schema.rest['items']);

/** The schema at a path such as `data.items`. */
export function schemaAt(
  document: Document,
  schema: Schema | undefined,
  path?: string,
): Schema | undefined {
  if (!path) return schema;
  const [key, next] =
    [...propertiesOf(document, schema)].find(([key]) => `${path}.`.startsWith(`${key}.`)) ?? [];
  return key === undefined ? undefined : schemaAt(document, next, path.slice(key.length + 1));
}

/** The properties down to `depth` by their paths, the shallow ones first. */
export function placesIn(
  document: Document,
  schema: Schema | undefined,
  depth: number,
): [string, Schema][] {
  const own = depth ? [...propertiesOf(document, schema)] : [];
  const below = own.flatMap(([key, child]) =>
    placesIn(document, child, depth - 1).map(([path, found]): [string, Schema] => [
      `${key}.${path}`,
      found,
    ]),
  );
  return [...own, ...below];
}

export function numberAt({ rest }: Schema, keyword: string): number | undefined {
  const value = rest[keyword];
  // Some emitters give every number the bounds of its machine type.
  return typeof value === 'number' && Math.abs(value) < 2 ** 31 - 1 ? value : undefined;
}

function own(raw: Json): Schema {
  const { $ref, allOf, anyOf, oneOf, type, properties, required, ...rest } = raw;
  const values = 'const' in raw ? [raw['const']] : listOf(raw['enum']);
  const types = [type].flat().map(textOf).filter(Boolean);
  const real = types.filter((type) => type !== 'null');
  const sample = values.find((value) => value !== null);
  const implied = properties
    ? 'object'
    : raw['items']
      ? 'array'
      : sample === undefined
        ? ''
        : typeof sample;
  const nullable =
    types.includes('null') || values.includes(null) || !!(raw['nullable'] ?? raw['x-nullable']);
  return {
    type: real[0] ?? implied,
    nullable,
    mixed: real.length > 1,
    properties: new Map(Object.entries(objectOf(properties))),
    required: new Set(listOf(required)),
    rest: values.length ? { ...rest, enum: values } : rest,
  };
}

/** Where they disagree, the second counts. */
function both(a: Schema, b: Schema): Schema {
  const properties = new Map(a.properties);
  for (const [key, raw] of b.properties) {
    const earlier = properties.get(key);
    properties.set(key, earlier && earlier !== raw ? { allOf: [earlier, raw] } : raw);
  }
  return {
    // Emitters put `type: object` beside a reference to anything.
    type: b.type === 'object' && !b.properties.size ? a.type || b.type : b.type || a.type,
    nullable: a.nullable || b.nullable,
    mixed: a.mixed || b.mixed,
    properties,
    required: new Set([...a.required, ...b.required]),
    rest: { ...a.rest, ...b.rest },
  };
}

function either(branches: readonly Schema[]): Schema {
  const nullable = branches.some((branch) => branch.nullable);
  const real = branches.filter(({ type }) => type);
  if (real.length < 2) return { ...(real[0] ?? ANYTHING), nullable };

  const [first] = real;
  const alike = real.filter(({ type }) => type === first.type);
  const values = alike.map(({ rest }) => listOf(rest['enum']));
  return {
    type: first.type,
    nullable,
    mixed: alike.length < real.length,
    properties: new Map(alike.toReversed().flatMap(({ properties }) => [...properties])),
    required: new Set([...first.required].filter((key) => alike.every((b) => b.required.has(key)))),
    rest: { ...first.rest, enum: values.every(({ length }) => length) ? values.flat() : undefined },
  };
}
