import { HttpErrorResponse } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { EnvironmentProviders, ErrorHandler, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting } from './provide-state-testing';
import { Scenario, Schedule } from './schedule';

export interface EveryOrderOptions {
  /** Added to `provideStateTesting()` in each fresh TestBed. */
  readonly providers?: (Provider | EnvironmentProviders)[];
  /** Whether any request may fail with a 500. True unless set. */
  readonly failures?: boolean;
  /** Whether the server may carry out a write whose answer is then lost. False unless set. */
  readonly lostAnswers?: boolean;
  /** With more schedules than this, as many again are sampled at random. 1,000 unless set. */
  readonly limit?: number;
  /** Where the sampling starts. 1 unless set. */
  readonly seed?: number;
  /** Runs only the schedule that a failure printed. */
  readonly replay?: string;
}

export interface EveryOrderReport {
  readonly runs: number;
  /** False if there were more schedules than `limit`. */
  readonly exhaustive: boolean;
}

const MAX_STEPS = 200;

/**
 * Reruns a scenario on a fresh TestBed under every order in which its requests can reach the server
 * and be answered, and every choice of which fail. `setUp` runs in an injection context. At the
 * first schedule that breaks a check, it rejects with that schedule in words.
 *
 * @example
 * await everyOrder(() => {
 *   const store = inject(BookStore);
 *   const shown = record(store.books$);
 *   let books = ['Emma'];
 *   return {
 *     server: ({ method }) => (method === 'GET' ? books : (books = [...books, 'Dune'])),
 *     actions: { 'add Dune': () => store.add('Dune') },
 *     always: () => expect(shown.last?.length).toBeLessThan(3),
 *   };
 * });
 */
export async function everyOrder(
  setUp: () => Scenario,
  options: EveryOrderOptions = {},
): Promise<EveryOrderReport> {
  const { limit = 1000, seed = 1, replay } = options;
  let runs = 0;
  const run = (choose: Chooser): Promise<Choice[]> => runOnce(setUp, options, choose, ++runs);
  const done = (exhaustive: boolean): EveryOrderReport => {
    // A scenario may check by throwing, and a runner may fail a spec that expects nothing.
    expect(runs).toBeGreaterThan(0);
    return { runs, exhaustive };
  };

  if (replay !== undefined) {
    await run((depth) => Number(replay.split('.')[depth]));
    return done(false);
  }

  // Depth first: each run repeats the last one up to its last open choice, and takes the next option.
  let path: number[] = [];
  while (runs < limit) {
    const choices = await run((depth) => path[depth] ?? 0);
    while (choices.length && isLast(choices[choices.length - 1])) choices.pop();
    if (!choices.length) return done(true);
    path = choices.map(({ taken }) => taken);
    path[path.length - 1]++;
  }

  let random = seed;
  while (runs < 2 * limit) {
    await run((_, count) => {
      random = (Math.imul(random, 1664525) + 1013904223) >>> 0;
      return Math.floor((random / 2 ** 32) * count);
    });
  }
  console.info(
    `everyOrder: over ${limit} schedules, so ${limit} more were sampled (seed ${seed}).`,
  );
  return done(false);
}

type Chooser = (depth: number, count: number) => number;

interface Choice {
  readonly taken: number;
  readonly count: number;
}

const isLast = ({ taken, count }: Choice): boolean => taken === count - 1;

async function runOnce(
  setUp: () => Scenario,
  { providers = [], failures = true, lostAnswers = false }: EveryOrderOptions,
  choose: Chooser,
  run: number,
): Promise<Choice[]> {
  const choices: Choice[] = [];
  const story: string[] = [];
  const faults: unknown[] = [];
  // Failed requests are the point here. Anything else that is reported is a fault.
  const handleError = (error: unknown): unknown =>
    error instanceof HttpErrorResponse || faults.push(error);
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      provideStateTesting(),
      { provide: ErrorHandler, useValue: { handleError } },
      providers,
    ],
  });

  // Jasmine's `expect` notes a failure and goes on; here it has to stop the run, to name the schedule.
  // Vitest has no `throwUnless`, as its `expect` throws.
  const scope = globalThis as { expect?: unknown; throwUnless?: unknown };
  const realExpect = scope.expect;
  scope.expect = scope.throwUnless ?? realExpect;
  try {
    const scenario = TestBed.runInInjectionContext(setUp);
    const backend = TestBed.inject(HttpTestingController);
    const schedule = new Schedule(scenario, backend, { failures, lostAnswers });
    for (;;) {
      await settle();
      if (faults.length) throw faults[0];
      scenario.always?.();
      const steps = schedule.next();
      if (!steps.length) break;
      if (story.length === MAX_STEPS) throw new Error('The requests never come to rest.');
      const taken = choose(choices.length, steps.length);
      if (!steps[taken])
        throw new Error('This schedule does not fit the scenario: has it changed?');
      choices.push({ taken, count: steps.length });
      story.push(`  ${story.length + 1}. ${steps[taken].words}`);
      steps[taken].take();
    }
    scenario.atRest?.(schedule.failed);
    return choices;
  } catch (cause) {
    const replay = choices.map(({ taken }) => taken).join('.');
    const lines = [
      `${(cause as Error | undefined)?.message ?? cause}`,
      `It went wrong in schedule ${run}, after:`,
      ...story,
      `To run just this one, pass { replay: '${replay}' } to everyOrder.`,
    ];
    throw new Error(lines.join('\n'), { cause });
  } finally {
    scope.expect = realExpect;
    TestBed.resetTestingModule();
  }
}

/** Lets short promise chains and effects run, without waiting on a real timer. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 10; turn++) await Promise.resolve();
  TestBed.tick();
}
