import { listOf, objectOf, textOf, type Document, type Json } from './document.ts';
import { propertiesOf, schemaOf, type Schema } from './schema.ts';

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  /** With the parameter's own description and example. */
  readonly schema: Schema;
}

/** One method of one path, the same whichever version the document is of. */
export interface Operation {
  readonly method: string;
  readonly path: string;
  readonly parameters: readonly Parameter[];
  /** Missing unless it takes JSON. */
  readonly body?: Schema;
  readonly bodyType?: string;
  readonly answer?: Schema;
  readonly answerHeaders: readonly string[];
}

export const labelOf = ({ method, path }: Operation): string => `${method} ${path}`;

export function operationAt(
  document: Document,
  method: string,
  path: string,
): Operation | undefined {
  const item = document.resolve(objectOf(document.root['paths'])[path]);
  if (!item[method.toLowerCase()]) return undefined;
  const operation = objectOf(item[method.toLowerCase()]);
  const declared = [...listOf(item['parameters']), ...listOf(operation['parameters'])]
    .map((parameter) => document.resolve(parameter))
    .filter((parameter) => textOf(parameter['name']));
  // An operation's own parameter takes the place of its path's.
  const parameters = [...new Map(declared.map((p) => [`${p['in']} ${p['name']}`, p])).values()];

  const responses = objectOf(operation['responses']);
  const successes = Object.keys(responses).filter((status) => status.startsWith('2'));
  const answers = (successes.length ? successes : ['default']).map((status) =>
    document.resolve(responses[status]),
  );
  const answer = answers.map((answer) => answer['schema'] ?? jsonIn(answer)?.schema).find(Boolean);
  const swaggerBody = parameters.find((parameter) => parameter['in'] === 'body');
  const body = swaggerBody
    ? { type: undefined, schema: swaggerBody['schema'] }
    : jsonIn(document.resolve(operation['requestBody']));
  return {
    method,
    path,
    parameters: parameters
      .filter((p) => p !== swaggerBody)
      .flatMap((p) => parametersIn(document, p)),
    body: body && schemaOf(document, body.schema),
    bodyType: body?.type,
    answer: answer ? schemaOf(document, answer) : undefined,
    answerHeaders: Object.keys(objectOf(answers[0]['headers'])),
  };
}

/** The JSON variant of a body. Its `type` is only set if application/json will not do. */
function jsonIn(message: Json): { type?: string; schema: unknown } | undefined {
  const content = objectOf(message['content']);
  const types = Object.keys(content);
  const plain = types.find((type) => /^(application\/(json|\*)|\*\/\*)/i.test(type));
  const type = plain ?? types.find((type) => /json/i.test(type));
  return type
    ? { type: plain ? undefined : type, schema: objectOf(content[type])['schema'] }
    : undefined;
}

/** An object in a query, such as Spring's `pageable`, is one parameter for each property. */
function parametersIn(document: Document, raw: Json): Parameter[] {
  // Swagger 2.0 has the schema's keywords on the parameter itself.
  const { name, in: where, required, schema: inner, examples, ...keywords } = raw;
  const example = document.resolve(Object.values(objectOf(examples))[0])['value'];
  const schema = schemaOf(document, {
    allOf: [inner],
    ...(example !== undefined && { example }),
    ...keywords,
  });
  const parameter = { name: textOf(name), in: textOf(where), required: required === true, schema };
  if (where !== 'query' || !schema.properties.size) return [parameter];
  return [...propertiesOf(document, schema)].map(([key, property]) => ({
    name: raw['style'] === 'deepObject' ? `${name}[${key}]` : key,
    in: 'query',
    required: parameter.required && schema.required.has(key),
    schema: property,
  }));
}
