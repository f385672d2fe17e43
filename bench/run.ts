// Runs the benchmarks and prints Markdown. `npm run bench -- patch` runs those whose name has "patch".
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Plan } from './jobs.ts';
import { describeMachine, type Figures, jobTable, print } from './report.ts';
import { median } from './samples.ts';
import { sizeTable } from './size.ts';

const ROUNDS = 9;

const workerFile = join(import.meta.dirname, '..', 'out-tsc', 'bench', 'worker.mjs');

async function buildWorker(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: ['worker.ts'],
    outfile: workerFile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // The same builds of the packages that Angular's production build picks.
    conditions: ['es2020', 'es2015', 'module', 'production'],
    define: { ngDevMode: 'false', ngServerMode: 'false', 'process.env.NODE_ENV': '"production"' },
    minifySyntax: true,
    external: ['node:*'],
    metafile: true,
  });
  if (Object.keys(metafile.inputs).some((file) => /^node_modules\/(@angular|rxjs)\//.test(file))) {
    throw new Error('bench/node_modules has its own Angular or RxJS. Delete it, then run again.');
  }
}

/** A process that measures a round each time it is asked. If it fails, so does the whole run. */
async function startWorker(...args: string[]): Promise<ChildProcess> {
  // Left to itself, V8 drops unused code as it goes, which could hide a leak of the same size.
  const worker = fork(workerFile, args, { execArgv: ['--expose-gc', '--no-flush-bytecode'] });
  worker.on('exit', (code) => {
    if (code === 0) return;
    console.error(`The benchmark failed at: ${args.join(', ')}. See the error above.`);
    process.exit(1);
  });
  await once(worker, 'message');
  return worker;
}

async function ask<T>(worker: ChildProcess): Promise<T> {
  worker.send('measure');
  return (await once(worker, 'message'))[0];
}

async function stop(worker: ChildProcess): Promise<void> {
  worker.disconnect();
  await once(worker, 'exit');
}

/**
 * Entrants take turns, and each one's fastest round counts. A round is itself a median; a median of
 * the rounds would be a coin toss on a shared machine, which runs at half speed for seconds at a time.
 */
async function compare(job: string, plan: Plan, column: string): Promise<Record<string, number>> {
  const field = await Promise.all(
    plan.entrants.map(async (name) => {
      return { name, worker: await startWorker(job, name, column), rounds: [] as number[] };
    }),
  );
  for (let round = 0; round < (plan.unit === 'µs' ? ROUNDS : 1); round++) {
    for (const { worker, rounds } of round % 2 ? field.toReversed() : field) {
      rounds.push(await ask(worker));
    }
  }
  await Promise.all(field.map(({ worker }) => stop(worker)));
  return Object.fromEntries(field.map(({ name, rounds }) => [name, Math.min(...rounds)]));
}

async function medians(job: string, plan: Plan, column: string): Promise<Record<string, number>> {
  const runs: Record<string, number>[] = [];
  while (runs.length < (plan.processes ?? 1)) runs.push(await compare(job, plan, column));
  return Object.fromEntries(
    plan.entrants.map((name) => [name, median(runs.map((run) => run[name]))]),
  );
}

await buildWorker();
const lister = await startWorker();
const plans = await ask<Record<string, Plan>>(lister);
await stop(lister);

const names = [...Object.keys(plans), 'size'];
const filters = process.argv.slice(2);
const unknown = filters.find((filter) => !names.some((name) => name.includes(filter)));
if (unknown) {
  console.error(`No benchmark has "${unknown}" in its name. Choose from: ${names.join(', ')}.`);
  process.exit(1);
}

await print(describeMachine());
const isChosen = (job: string): boolean =>
  !filters.length || filters.some((it) => job.includes(it));
for (const [job, plan] of Object.entries(plans)) {
  if (!isChosen(job)) continue;
  const figures: Figures = {};
  for (const column of plan.columns) figures[column] = await medians(job, plan, `${column}`);
  await print(jobTable(job, plan, figures));
}
if (isChosen('size')) await print(await sizeTable());
