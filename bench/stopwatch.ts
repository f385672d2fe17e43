import { Bench } from 'tinybench';
import { Trial } from './timings';

const WARM_UP_MS = 150;
const ROUND_MS = 40;
/** Long enough to dwarf the clock's own cost, and to include the collection of young garbage. */
const SAMPLE_MS = 5;

/** Checks and warms up a trial. Each call of the result gives one round's median µs per step. */
export function stopwatch({ step, check }: Trial): () => number {
  const sample = (steps: number, time: number): number => {
    const repeat = (): void => {
      for (let count = 0; count < steps; count++) step();
    };
    const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
    const [{ result }] = bench.add('steps', repeat, { async: false }).runSync();
    if (result.state !== 'completed') throw new Error(`The round ended as ${result.state}.`);
    return result.latency.p50 / steps;
  };

  let steps = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    steps = Math.ceil(SAMPLE_MS / sample(steps, SAMPLE_MS));
  }
  check();
  // Again at the end, so that the steps that were timed are checked too.
  process.once('disconnect', check);
  return () => sample(steps, ROUND_MS) * 1000;
}
