import { readFileSync, statSync } from 'node:fs';
import * as yaml from 'js-yaml';

const MAX_BYTES = 30 * 1024 * 1024;

/** A part of a document. Nobody has checked it, so each value is read with suspicion. */
export type Json = Readonly<Record<string, unknown>>;

export const isJson = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const objectOf = (value: unknown): Json => (isJson(value) ? value : {});
export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** An OpenAPI or Swagger document. It reads no other file, and makes no request. */
export class Document {
  readonly root: Json;
  /** The references that were needed, but lead out of the document, or nowhere. */
  readonly unresolved = new Set<string>();

  constructor(root: Json) {
    this.root = root;
  }

  /** What a `$ref` points to, one step on. */
  target(ref: string): Json {
    const steps = ref.startsWith('#/') ? ref.slice(2).split('/') : undefined;
    const found = steps?.reduce<unknown>(child, this.root);
    if (!isJson(found) && typeof found !== 'boolean') this.unresolved.add(ref);
    return objectOf(found);
  }

  /** The object itself, or the one at the end of its references. */
  resolve(value: unknown): Json {
    const seen = new Set<string>();
    let found = objectOf(value);
    for (let ref = textOf(found['$ref']); ref && !seen.has(ref); ref = textOf(found['$ref'])) {
      seen.add(ref);
      found = this.target(ref);
    }
    return found;
  }

  /** The server's address, in two parts. Either may be empty. */
  get base(): { origin: string; path: string } {
    const server = objectOf(listOf(this.root['servers'])[0]);
    const variables = objectOf(server['variables']);
    const address = (textOf(server['url']) || textOf(this.root['basePath'])).replace(
      /{([^}]*)}/g,
      (_, name: string) => String(objectOf(variables[name])['default'] ?? ''),
    );
    const [, origin = '', path] = /^((?:\w*:)?\/\/[^/]*|[^/]+)?([^?#]*)/.exec(address) ?? [];
    return { origin: /^https?:/.test(origin) ? origin : '', path: path.replace(/\/+$/, '') };
  }
}

function child(parent: unknown, step: string): unknown {
  if (typeof parent !== 'object' || !parent) return undefined;
  const key = [step, new URLSearchParams(`=${step}`).get('') ?? step]
    .map((text) => text.replaceAll('~1', '/').replaceAll('~0', '~'))
    .find((key) => Object.hasOwn(parent, key));
  return key === undefined ? undefined : (parent as Json)[key];
}

export function readDocument(file: string): Document {
  if (/^https?:\/\//i.test(file)) {
    throw new Error(`--openapi takes a file, not an address. Download ${file} first.`);
  }
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(`There is no file ${file}.`);
  if (stats.size > MAX_BYTES) {
    throw new Error(`${file} is over 30 MB. Cut it down to the paths that you need.`);
  }
  const root = objectOf(parse(file, readFileSync(file)));
  const version = String(root['openapi'] ?? root['swagger'] ?? '');
  if (!version) {
    throw new Error(`${file} is not an OpenAPI document: it has no "openapi" or "swagger" key.`);
  }
  if (!/^[23](\.|$)/.test(version)) {
    throw new Error(`${file} is of version ${version}. Swagger 2.0 and OpenAPI 3 can be read.`);
  }
  return new Document(root);
}

function parse(file: string, bytes: Buffer): unknown {
  // Windows PowerShell saves a download as UTF-16. The decoder drops a byte order mark.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    if (/\.json$/i.test(file)) return JSON.parse(text);
    // Dates stay text, `<<` merges, and of two equal keys the last counts.
    const { merge } = (yaml as unknown as { types: Record<string, yaml.Type> }).types;
    return yaml.load(text, { schema: yaml.CORE_SCHEMA.extend({ implicit: [merge] }), json: true });
  } catch (cause) {
    const [reason] = (cause as Error).message.split('\n');
    throw new Error(`${file} cannot be read as JSON or YAML: ${reason}`, { cause });
  }
}
