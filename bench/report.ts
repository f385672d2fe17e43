import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import { join } from 'node:path';
import { format } from 'prettier';
import type { Plan } from './jobs.ts';

/** One job's results, by size and then by entrant. */
export type Figures = Record<number, Record<string, number>>;

interface Target {
  readonly job: string;
  readonly size: number;
  readonly work: string;
  /** The kit is compared with the fastest of these. All the peers unless set. */
  readonly rivals?: readonly string[];
  readonly must?: number;
  readonly aim?: number;
}

const NGRX = ['NgRx Store', 'SignalStore', 'ComponentStore'];
const TARGETS: readonly Target[] = [
  {
    job: 'update',
    size: 1,
    work: 'Update, one selector watched',
    rivals: ['BehaviorSubject'],
    must: 0.5,
  },
  { job: 'update', size: 1, work: 'The same', rivals: ['Elf'], aim: 1 },
  { job: 'update', size: 1, work: 'The same, fastest of NgRx', rivals: NGRX, must: 1.5, aim: 4 },
  { job: 'patch-row', size: 10_000, work: 'Patch 1 of 10,000, each watched', must: 2, aim: 10 },
  { job: 'patch-list', size: 10_000, work: 'Patch 1 of 10,000, list watched', must: 5, aim: 25 },
  { job: 'watch', size: 1_000, work: 'Watch and leave 1 of 1,000 queries', must: 1.5, aim: 4 },
];

const rounded = (value: number, digits = 3): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

function table(head: string[], rows: string[][], textColumns = 1): string {
  const rule = head.map((_, column) => (column < textColumns ? '---' : '--:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Formatted as the docs are, so that it can be pasted there. */
export async function print(markdown: string): Promise<void> {
  if (markdown)
    console.log(
      await format(markdown, { parser: 'markdown', proseWrap: 'always', printWidth: 100 }),
    );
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
  { title, unit, sizes, entrants }: Plan,
  figures: Figures,
): string {
  const head = sizes.length > 1 ? sizes.map((size) => `${unit} at ${rounded(size)}`) : [unit];
  const rows = entrants.map((name) => [name, ...sizes.map((size) => rounded(figures[size][name]))]);
  return `### ${title}\n\n${table([`\`${job}\``, ...head], rows)}`;
}

export function targetTable(results: Record<string, Figures>): string {
  const rows = TARGETS.filter(({ job }) => results[job]).map((target) => {
    const { Kit: kit, ...peers } = results[target.job][target.size];
    const [rival] = (target.rivals ?? Object.keys(peers)).toSorted((a, b) => peers[a] - peers[b]);
    const speed = peers[rival] / kit;
    const verdict = (goal?: number): string =>
      goal ? `${goal}x, ${speed >= goal ? 'met' : 'missed'}` : '';
    return [target.work, rival, `${rounded(speed)}x`, verdict(target.must), verdict(target.aim)];
  });
  const head = ['Work', 'Against', "Kit's speed", 'Must reach', 'Aim'];
  return rows.length ? `### Targets\n\n${table(head, rows, 2)}` : '';
}
