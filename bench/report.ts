import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import { join } from 'node:path';
import { format } from 'prettier';
import type { Plan } from './jobs.ts';

/** One job's results, by column and then by entrant. */
export type Figures = Record<string, Record<string, number>>;

export const rounded = (value: number, digits = 3): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

export function table(head: string[], rows: string[][]): string {
  const rule = head.map((_, column) => (column === 0 ? '---' : '--:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Formatted as the docs are, so that it can be pasted there. */
export async function print(markdown: string): Promise<void> {
  console.log(await format(markdown, { parser: 'markdown', proseWrap: 'always', printWidth: 100 }));
}

export function describeMachine(): string {
  const manifest = (...path: string[]): { version: string; devDependencies: object } =>
    JSON.parse(readFileSync(join(import.meta.dirname, ...path, 'package.json'), 'utf8'));
  const versions = [
    ...['@angular/core', 'rxjs'].map((name) => [name, manifest('../node_modules', name).version]),
    ...Object.entries(manifest().devDependencies),
  ];
  return (
    `Measured on ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()} ${process.arch}, ` +
    `Node ${process.versions.node}, with ${versions.map((pair) => pair.join(' ')).join(', ')}.`
  );
}

export function jobTable(
  job: string,
  { title, unit, columns, entrants }: Plan,
  figures: Figures,
): string {
  const heading = (column: number | string): string => {
    if (typeof column === 'string') return column;
    return columns.length > 1 ? `${unit} at ${rounded(column)}` : unit;
  };
  const head = columns.map(heading);
  const rows = entrants.map((name) => [name, ...columns.map((it) => rounded(figures[it][name]))]);
  return `### ${title}\n\n${table([`\`${job}\``, ...head], rows)}`;
}
