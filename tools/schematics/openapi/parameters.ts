import type { Scalar } from '../feature/resource.ts';
import { listOf } from './document.ts';
import { idParameterOf } from './id.ts';
import { labelOf, type Operation, type Parameter } from './operation.ts';
import type { Report } from './report.ts';
import { numberAt } from './schema.ts';
import { fold } from './words.ts';

/** The browser or an interceptor sets these. */
const NOT_OURS =
  /^(accept|content(type|length)|cookie|host|origin|useragent)$|auth|token|apikey|csrf|xsrf/;

const isScalar = (value: unknown): value is Scalar =>
  ['string', 'number', 'boolean'].includes(typeof value);

/** Finds a value for each parameter that the server requires and that the page does not ask for. */
export class Parameters {
  /** Those that were needed, by name. */
  readonly values = new Map<string, Scalar>();
  readonly headers: Record<string, string> = {};
  readonly #given: Record<string, Scalar>;
  readonly #report: Report;

  constructor(given: Record<string, Scalar>, report: Report) {
    this.#given = given;
    this.#report = report;
  }

  /** Its path, with `{id}` for the row's id and a value for every other parameter. */
  pathOf(operation: Operation): string {
    const id = idParameterOf(operation)?.name;
    for (const header of this.#required(operation, 'header')) {
      if (!NOT_OURS.test(fold(header.name))) {
        this.headers[header.name] = String(this.#valueOf(header.name, header, operation));
      }
    }
    return operation.path.replace(/{([^}]*)}/g, (_, name: string) => {
      if (name === id) return '{id}';
      const parameter = operation.parameters.find((p) => p.in === 'path' && p.name === name);
      return encodeURIComponent(this.#valueOf(name, parameter, operation));
    });
  }

  /** Its path and its query. */
  addressOf(operation: Operation): string {
    const query = this.#required(operation, 'query').map((parameter) => [
      parameter.name,
      String(this.#valueOf(parameter.name, parameter, operation)),
    ]);
    return this.pathOf(operation) + (query.length ? `?${new URLSearchParams(query)}` : '');
  }

  /**
   * The query of the list, but for the parameters `taken` by paging. Call it last: it gets whatever
   * was given and is needed nowhere else. A list like /findByStatus also gets its filter's default.
   */
  queryOf(
    list: Operation,
    taken: readonly unknown[],
    withDefaults: boolean,
  ): Record<string, Scalar> {
    const spare = Object.entries(this.#given).filter(([name]) => !this.values.has(name));
    const needed = list.parameters
      .filter(({ name, in: where }) => where === 'query' && !taken.includes(name))
      .filter(
        ({ required, schema }) =>
          required || (withDefaults && schema.rest['enum'] && 'default' in schema.rest),
      )
      .map((parameter) => [parameter.name, this.#valueOf(parameter.name, parameter, list)]);
    return Object.fromEntries([...spare, ...needed]);
  }

  #required({ parameters }: Operation, where: string): Parameter[] {
    return parameters.filter((parameter) => parameter.in === where && parameter.required);
  }

  #valueOf(name: string, parameter: Parameter | undefined, operation: Operation): Scalar {
    const given = Object.hasOwn(this.#given, name) ? this.#given[name] : undefined;
    const value = this.values.get(name) ?? given ?? guessAt(parameter);
    if (value === undefined) {
      throw new Error(
        `${labelOf(operation)} requires "${name}", and the document suggests no value. Pass --params "${name}=VALUE".`,
      );
    }
    if (given === undefined)
      this.#report.guess(`the parameter ${name} is ${value}`, `--params "${name}=VALUE"`);
    this.values.set(name, value);
    return value;
  }
}

function guessAt(parameter?: Parameter): Scalar | undefined {
  if (!parameter) return undefined;
  const { schema } = parameter;
  const { default: usual, example, examples, enum: values } = schema.rest;
  const suggested = [usual, example, ...listOf(examples), ...listOf(values)].flat().find(isScalar);
  if (suggested !== undefined) return suggested;
  if (schema.type === 'boolean') return false;
  const isNumber = schema.type === 'integer' || schema.type === 'number';
  return isNumber ? Math.max(numberAt(schema, 'minimum') ?? 1, 1) : undefined;
}
