import { RunHelpers, TestScheduler } from 'rxjs/testing';

export interface MarbleHelpers extends RunHelpers {
  /** Calls each action at the frame of its letter. An action that throws fails the spec. */
  act(diagram: string, actions: Record<string, () => unknown>): void;
}

/**
 * Runs a marble test on virtual time, which the kit's timers follow too.
 *
 * @example
 * marbles(({ act, expectObservable }) => {
 *   act('--s', { s: () => store.set(2) });
 *   expectObservable(store).toBe('a-b', { a: 1, b: 2 });
 * });
 */
export function marbles(test: (helpers: MarbleHelpers) => void): void {
  const scheduler = new TestScheduler(expectEqual);
  scheduler.run((helpers) => {
    const act: MarbleHelpers['act'] = (diagram, actions) => {
      const events = TestScheduler.parseMarbles(diagram, undefined, undefined, false, true);
      for (const { frame, notification } of events) {
        if (notification.kind !== 'N') continue;
        const action = actions[notification.value];
        if (!action) throw new Error(`act: there is no action for "${notification.value}".`);
        // Scheduled from frame 0, so that it comes after the subscriptions of that frame.
        scheduler.schedule(() => scheduler.schedule(() => action(), frame));
      }
    };
    test({ ...helpers, act });
  });
}

/** Vitest's `toEqual` overlooks classes and undefined fields, which Jasmine's does not. */
function expectEqual(actual: unknown, expected: unknown): void {
  type Matcher = (expected: unknown) => void;
  const matchers: { toEqual: Matcher; toStrictEqual?: Matcher } = expect(actual);
  if (matchers.toStrictEqual) matchers.toStrictEqual(expected);
  else matchers.toEqual(expected);
}
