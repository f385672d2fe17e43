import { writeCount } from './scheduler';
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
  if (!sources.every((source) => source instanceof StateStream)) {
    throw new Error(
      'derive() takes StateStreams. Use select() instead of pipe(), and toState() on any other Observable.',
    );
  }
  let checkedAt: number | undefined;
  let inputs: readonly unknown[] | undefined;
  let output: R;
  const read = (): R => {
    // Without this shortcut, each layer of derived state would double the reads of those below it.
    const now = writeCount();
    if (checkedAt === now) return output;
    const values = sources.map((source) => source.value);
    const unchanged = inputs?.every((input, index) => Object.is(input, values[index]));
    if (!unchanged) {
      output = project(...(values as ValuesOf<Sources>));
      inputs = values;
    }
    checkedAt = now;
    return output;
  };
  return new StateStream(read, sources);
}
