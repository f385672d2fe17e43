import { join } from 'node:path';
import { folderWith } from '../../../folder.fixture.ts';
import type { ServerFlags } from '../../../../schematics/store/flags.ts';
import { Document } from '../../../../schematics/openapi/document.ts';
import { infer } from '../../../../schematics/openapi/infer.ts';
import { Report } from '../../../../schematics/openapi/report.ts';

export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const array = (items: object) => ({ type: 'array', items });
export const object = (properties: object, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
});
export const query = (name: string, schema: object = integer, rest = {}) => ({
  name,
  in: 'query',
  schema,
  ...rest,
});

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
export const read = (answer: object, ...parameters: object[]) => ({
  parameters,
  responses: { 200: json(answer) },
});
export const write = (body: object, answer?: object) => ({
  requestBody: json(body),
  responses: answer ? { 200: json(answer) } : { 204: {} },
});

/** A plain API of books. What is given takes the place of its parts, or adds to them. */
export function books(
  parts: { list?: object; item?: object; paths?: object; schemas?: object } = {},
) {
  return {
    openapi: '3.1.0',
    paths: parts.paths ?? {
      '/api/books': {
        get: read(array(ref('Book'))),
        post: write(ref('NewBook'), ref('Book')),
        ...parts.list,
      },
      '/api/books/{id}': {
        get: read(ref('Book')),
        patch: write(ref('NewBook'), ref('Book')),
        delete: {},
        ...parts.item,
      },
    },
    components: {
      schemas: {
        Book: object({ id: integer, title: string }),
        NewBook: object({ title: string }, ['title']),
        ...parts.schemas,
      },
    },
  };
}

export function inferred(
  root: Record<string, unknown>,
  flags: ServerFlags & { path?: string } = {},
) {
  const report = new Report();
  const result = infer(new Document(root), { path: '/api/books', ...flags }, report);
  return { ...result, ...result.server, warnings: report.warnings.join('\n') };
}

export function fileWith(content: object | string, name = 'api.json'): string {
  const isText = typeof content === 'string' || Buffer.isBuffer(content);
  return join(folderWith({ [name]: isText ? content : JSON.stringify(content) }), name);
}
