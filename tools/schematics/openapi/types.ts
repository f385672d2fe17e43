import { isJson, listOf, objectOf, textOf, type Document, type Json } from './document.ts';
import type { Properties } from './fields.ts';
import { schemaOf, type Schema } from './schema.ts';

const MAX_SCHEMAS = 20_000;
const MAX_DEPTH = 30;
const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object'];

/** The TypeScript for a resource's `Row`, `Create` and `Update`, and for what they refer to. */
export async function typesOf(properties: Properties, id: string): Promise<string> {
  const schemas = new Extract(properties.document).of(properties, id);
  // It takes a while to load, and most runs of a generator do without it.
  const { createClient } = await import('@hey-api/openapi-ts');
  const [context] = await createClient({
    input: {
      openapi: '3.1.0',
      info: { title: '', version: '' },
      paths: {},
      components: { schemas },
    },
    output: 'unused',
    dryRun: true,
    logs: { level: 'silent', file: false },
    plugins: [{ name: '@hey-api/typescript', case: 'preserve' }],
  });
  const code =
    context.gen.render().find(({ path }) => path.endsWith('types.gen.ts'))?.content ?? '';
  return code
    .replace(/^\/\/.*\n/, '')
    .replace(/^export type ClientOptions = {[^]*?^};\n/m, '')
    .trim();
}

/**
 * Copies the schemas that a resource needs into a small document of one version. The library is
 * given nothing else, so it meets no reference that it could follow elsewhere.
 */
class Extract {
  readonly #document: Document;
  readonly #names = new Map<string, string>();
  readonly #taken = new Set(['row', 'create', 'update', 'clientoptions', 'array']);
  #copied = 0;

  constructor(document: Document) {
    this.#document = document;
  }

  of({ schemas, listed, readable, create, update }: Properties, id: string): Record<string, Json> {
    const object = (
      keys: Iterable<string>,
      required: unknown[],
      ...from: (Schema | undefined)[]
    ): Json => {
      const rawOf = (key: string): unknown =>
        from.find((schema) => schema?.properties.has(key))?.properties.get(key);
      const properties = [...keys].map((key) => [key, this.#copy(rawOf(key), 0)]);
      return { type: 'object', required, properties: Object.fromEntries(properties) };
    };
    const always = [...listed.keys()].filter((key) => schemas.listed.required.has(key));
    const row = object(readable.keys(), [id, ...always], schemas.listed, schemas.detail);
    // A row without its id is refused as it arrives.
    const idType = ['string', 'integer', 'number'].find((type) => type === listed.get(id)?.type);
    const idSchema = { type: idType ?? ['string', 'integer'] };
    const all: Record<string, Json> = {
      Row: { ...row, properties: { ...objectOf(row['properties']), [id]: idSchema } },
    };
    if (schemas.create)
      all['Create'] = object(create.keys(), [...schemas.create.required], schemas.create);
    if (schemas.update)
      all['Update'] = object(update.keys(), [...schemas.update.required], schemas.update);
    // The map grows as more references are met.
    for (const [ref, name] of this.#names)
      all[name] = this.#describe(schemaOf(this.#document, this.#document.target(ref)), 0);
    return all;
  }

  #copy(raw: unknown, depth: number): Json {
    // YAML's aliases can make a small file into an endless tree.
    if (!isJson(raw) || depth > MAX_DEPTH || ++this.#copied > MAX_SCHEMAS) return {};
    const schema = schemaOf(this.#document, raw);
    const ref = refIn(raw);
    if (!ref || !(schema.properties.size || schema.type === 'array' || schema.rest['enum']))
      return this.#describe(schema, depth);
    const named = { $ref: `#/components/schemas/${this.#nameOf(ref)}` };
    return schema.nullable ? { anyOf: [named, { type: 'null' }] } : named;
  }

  #describe({ type, mixed, nullable, properties, required, rest }: Schema, depth: number): Json {
    // It must neither end its comment, nor give the compiler a tag.
    const description =
      textOf(rest['description']).replaceAll('*/', '* /').replace(/\B@/g, '\\@') || undefined;
    if (mixed || !TYPES.includes(type)) return { description };
    const values = listOf(rest['enum']).filter(
      (value) => typeof value === type.replace('integer', 'number'),
    );
    const members = [...properties]
      .filter(([key]) => key !== '__proto__')
      .map(([key, raw]) => [key, this.#copy(raw, depth + 1)]);
    return {
      description,
      type: nullable ? [type, 'null'] : type,
      ...(values.length > 0 &&
        type !== 'boolean' && { enum: nullable ? [...values, null] : values }),
      ...(type === 'array' && { items: this.#copy(rest['items'], depth + 1) }),
      ...(members.length > 0 && {
        properties: Object.fromEntries(members),
        required: [...required],
      }),
    };
  }

  #nameOf(ref: string): string {
    const known = this.#names.get(ref);
    if (known) return known;
    const words = ref.slice(ref.lastIndexOf('/') + 1).match(/[a-z\d]+/gi) ?? [];
    const wanted = words
      .map((word) => word[0].toUpperCase() + word.slice(1))
      .join('')
      .replace(/^(?![A-Z])/, 'Schema');
    let name = wanted;
    for (let count = 2; this.#taken.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
    this.#taken.add(name.toLowerCase());
    this.#names.set(ref, name);
    return name;
  }
}

/** The reference that a schema amounts to, though it may be wrapped so as to allow null. */
function refIn(raw: Json): string | undefined {
  const parts = [raw, ...['allOf', 'anyOf', 'oneOf'].flatMap((key) => listOf(raw[key]))].map(
    objectOf,
  );
  const telling = parts.filter((part) =>
    ['$ref', 'properties', 'enum', 'items'].some((key) => key in part),
  );
  return telling.length === 1 ? textOf(telling[0]['$ref']) : undefined;
}
