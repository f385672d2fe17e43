import { oneOf, overriding, type ServerFlags } from '../store/flags.ts';
import type { Document } from './document.ts';
import { wrapperIn } from './envelopes.ts';
import { idParameterOf } from './id.ts';
import { labelOf, type Operation } from './operation.ts';
import type { Candidates } from './paths.ts';
import type { Report } from './report.ts';
import { schemaAt, type Schema } from './schema.ts';

export interface Write {
  readonly operation: Operation;
  /** Out of its envelope. */
  readonly body: Schema;
}

export interface Writes {
  readonly create?: Write;
  readonly update?: Write;
  readonly wrapper?: string;
}

/** Of the operations that may create and update a row, those that a form can be sent to. */
export function writesOf(
  document: Document,
  found: Candidates,
  row: { readonly schema: Schema; readonly id: string },
  flags: ServerFlags,
  report: Report,
): Writes {
  const wrapperOf = ({ body }: Operation): string | undefined =>
    wrapperIn(document, body, row.schema, found.noun);
  const first = [...found.create, ...found.update].find(({ body }) => body?.properties.size);
  const wrapper = overriding(flags.requestEnvelope, first && wrapperOf(first));
  // A wrapper that only the flag knows of goes round what the document describes.
  const bodyOf = ({ body }: Operation): Schema | undefined =>
    schemaAt(document, body, wrapper) ?? body;

  const faultOf = (operation: Operation, isUpdate: boolean): string | undefined => {
    const body = bodyOf(operation);
    if (!body) return 'takes no JSON';
    if (!body.properties.size) return 'does not take an object with named fields';
    if (flags.requestEnvelope === undefined && wrapperOf(operation) !== wrapper)
      return 'wraps its body in a way of its own';
    const saysWhich = !!idParameterOf(operation) || body.properties.has(row.id);
    return isUpdate && !saysWhich ? `takes no "${row.id}"` : undefined;
  };
  const choose = (what: string, operations: readonly Operation[]): Write | undefined => {
    const operation = operations.find((operation) => !faultOf(operation, what === 'editing'));
    if (operation) return { operation, body: bodyOf(operation) as Schema };
    const [first] = operations;
    report.leftOut(
      what,
      first
        ? `${labelOf(first)} ${faultOf(first, what === 'editing')}`
        : 'the document has no operation for it',
    );
    return undefined;
  };
  return {
    wrapper,
    create: choose('adding', found.create),
    update: choose('editing', withVerb(found.update, flags)),
  };
}

/** Those of the verb that --update names. If the document has none, its own are sent that way. */
function withVerb(operations: readonly Operation[], flags: ServerFlags): readonly Operation[] {
  const method = oneOf('--update', flags.update, ['PATCH', 'PUT', 'POST']);
  if (!method) return operations;
  const own = operations.filter((operation) => operation.method === method);
  return own.length ? own : operations.map((operation) => ({ ...operation, method }));
}
