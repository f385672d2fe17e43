import { clock } from './scheduler';
import { StateStream } from './state-stream';

type ValuesOf<Sources extends readonly StateStream<unknown>[]> = {
  -readonly [I in keyof Sources]: Sources[I]['value'];
};

/**
 * State computed from several streams. Unlike `combineLatest`, it never mixes old and new inputs,
 * and `project` runs once per change however many subscribe. It completes when any source does.
 *
 * @example
 * const total$ = derive([cart, taxRate$], ({ net }, rate) => net * (1 + rate));
 */
export function derive<const Sources extends readonly StateStream<unknown>[], R>(
  sources: Sources,
  project: (...values: ValuesOf<Sources>) => R,
): StateStream<R> {
  if (ngDevMode && !sources.every((source) => source instanceof StateStream)) {
    throw new Error(
      'derive() takes StateStreams. Use select() instead of pipe(), and connect() other Observables to a store.',
    );
  }
  let checkedAt: number | undefined;
  let inputs: readonly unknown[] | undefined;
  let output: R;
  return new StateStream(() => {
    const now = clock;
    if (checkedAt !== now) {
      const values = sources.map((source) => source.value);
      if (!inputs?.every((input, index) => Object.is(input, values[index]))) {
        output = project(...(values as ValuesOf<Sources>));
        inputs = values;
      }
      checkedAt = now;
    }
    return output;
  }, sources);
}
