import * as fc from 'fast-check';

declare const __karma__: { config: { runs?: number; seed?: number } };

/**
 * Checks a property on random runs: a few hundred from a fixed seed, unless the environment
 * variables MODEL_RUNS and MODEL_SEED ask for others.
 */
export async function holdsFor<T>(runs: fc.Arbitrary<T>, check: (run: T) => void | Promise<void>) {
  const { runs: numRuns = 300, seed = 1 } = __karma__.config;
  let passed = 0;
  const property = fc.asyncProperty(runs, async (run) => {
    await check(run);
    passed++;
  });
  await fc.assert(property, { numRuns, seed }).catch((error: Error) => {
    throw new Error(`${error.message}\n${error.cause}`);
  });
  expect(passed).toBe(numRuns);
}

/** A list of steps, each a name with two small numbers to choose by. Repeat a name to favour it. */
export const stepsOf = <Name extends string>(names: readonly Name[], maxLength: number) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(11), fc.nat(11)), { maxLength, size: 'max' });

export const pick = <T>(items: readonly T[], n: number): T | undefined => items[n % items.length];

export function assertSame(actual: unknown, expected: unknown, what: string) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`${what}: got ${a}, expected ${b}`);
}
