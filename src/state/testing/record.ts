import { Observable, Subscription } from 'rxjs';

/** What a stream has done so far. */
export interface Recording<T> {
  readonly values: readonly T[];
  readonly last: T | undefined;
  readonly error: unknown;
  readonly completed: boolean;
  /** Unsubscribes. The end of the spec does so too. */
  stop(): void;
}

const open = new Set<Subscription>();

function stopAll(): void {
  open.forEach((subscription) => subscription.unsubscribe());
  open.clear();
}

afterEach(stopAll);

/** Vitest loads this file once for many spec files, and the hook above then serves only the first. */
function stopAfterVitestSpec(): void {
  const { onTestFinished } = globalThis as { onTestFinished?: (hook: () => void) => void };
  try {
    onTestFinished?.(stopAll);
  } catch {
    // No spec is running, as in `beforeAll`. The next spec that records stops this recording too.
  }
}

/**
 * Subscribes, and collects every value, the first included, with the error or completion.
 *
 * @example
 * const counts = record(store.count$);
 * store.increment();
 * expect(counts.values).toEqual([0, 1]);
 */
export function record<T>(source$: Observable<T>): Recording<T> {
  const recording = {
    values: [] as T[],
    last: undefined as T | undefined,
    error: undefined as unknown,
    completed: false,
    stop: () => subscription.unsubscribe(),
  };
  const subscription = source$.subscribe({
    next: (value) => recording.values.push((recording.last = value)),
    error: (error) => (recording.error = error),
    complete: () => (recording.completed = true),
  });
  open.add(subscription);
  stopAfterVitestSpec();
  subscription.add(() => open.delete(subscription));
  return recording;
}
