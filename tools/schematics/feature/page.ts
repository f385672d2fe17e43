import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  url,
  type Rule,
  type Tree,
} from '@angular-devkit/schematics';
import { choicesOf, controlOf, directivesOf, hintOf, isPassword } from './controls.ts';
import { valueOf } from './field-value.ts';
import { field as newField, type Field } from './field.ts';
import * as quoting from './quote.ts';
import { referenceTo, selfReference, type Reference } from './reference.ts';
import type { Resource } from './resource.ts';
import { patternOf, rulesOf } from './rules.ts';

/** Writes a resource's page, form, routes and page spec. */
export function pageFor(resource: Resource, tree: Tree): Rule {
  const { name, one, can } = resource;
  const table = tableOf(resource);
  const form = formOf(resource);
  const values = {
    offline: undefined,
    ...resource,
    ...quoting,
    ...table,
    ...form,
    file: name.kebab,
    model: one.kebab,
    references: referencesOf([...table.columns, ...form.inputs], table.heading, resource, tree),
    hasForm: can.create || can.update,
    choicesOf,
    controlOf,
    hintOf,
    cellOf,
    readOf,
    valueOf,
  };
  const wanted = filter((path) => values.hasForm || !path.includes('__model__-form'));
  const folder = `src/app/features/${name.kebab}`;
  return mergeWith(apply(url('./files'), [wanted, applyTemplates(values), move(folder)]));
}

/** The columns, headed by the one that the user knows a row by. */
export function tableOf({ fields, id }: Resource): { heading: Field; columns: Field[] } {
  const shown = fields.filter((field) => field.inTable && !isPassword(field));
  const lines = shown.filter(({ type }) => type === 'string' || type === 'email');
  const heading =
    lines.find(({ key }) => /^((display|full)_?)?(name|title)$/i.test(key)) ??
    lines.find(({ key, optional }) => key !== id && !optional) ??
    lines.find(({ key }) => key !== id) ??
    shown.at(0) ??
    newField(id, 'string');
  return { heading, columns: [heading, ...shown.filter((field) => field !== heading)] };
}

function formOf({ fields, can }: Resource): { inputs: Field[] } & Record<string, unknown> {
  const inputs = fields
    .filter((f) => (can.create && f.onCreate) || (can.update && f.onUpdate))
    // A checkbox takes a line of its own, and would leave gaps among the others.
    .sort((a, b) => Number(a.type === 'boolean') - Number(b.type === 'boolean'));
  const breaksPattern = (field: Field): boolean =>
    valueOf(field).samples.some((sample) => patternOf(field)?.test(`${sample}`) === false);
  return {
    inputs,
    directives: directivesOf(inputs.filter((field) => !isPassword(field)).map(({ type }) => type)),
    rules: inputs.flatMap((field) => rulesOf(field, can.create && can.update)),
    samplesBreakPattern: inputs.some(breaksPattern),
  };
}

function referencesOf(
  fields: readonly Field[],
  heading: Field,
  resource: Resource,
  tree: Tree,
): Reference[] {
  const features = new Map(
    fields.flatMap(({ feature }) => (feature ? [[feature.kebab, feature]] : [])),
  );
  return [...features.values()].map((feature) =>
    feature.kebab === resource.name.kebab
      ? selfReference(resource, heading.key)
      : referenceTo(feature, tree),
  );
}

/** What gives a field's value for `row`, as code. `page` is how the code refers to the page. */
function readOf(field: Field, page = ''): string {
  const value = `row${quoting.dot(field.key)}`;
  return field.type === 'ref' ? `${page}${choicesOf(field)}.labelOf(${value})` : value;
}

/** What gives the text of a cell, as an expression of a template. */
function cellOf(field: Field): string {
  const kind = field.type === 'enum' ? 'choice' : field.type;
  const hasKind = ['choice', 'date', 'datetime', 'time'].includes(kind);
  return `${readOf(field)} | cell${hasKind ? `: '${kind}'` : ''}`;
}
