import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import {
  asyncScheduler,
  catchError,
  defer,
  EMPTY,
  interval,
  Observable,
  ReplaySubject,
  takeUntil,
  tap,
} from 'rxjs';
import { Experiment, Mark, Pen, Timeline } from './timeline';

const TICK_MS = 100;

/** Runs an experiment, and emits its timeline as it grows. Unsubscribing stops all of it. */
export function recordRun(
  experiment: Experiment,
  parent: EnvironmentInjector,
): Observable<Timeline> {
  return new Observable((subscriber) => {
    const start = asyncScheduler.now();
    const now = (): number => asyncScheduler.now() - start;
    const stopped = new ReplaySubject<void>(1);
    let marks: readonly Mark[] = [];

    const show = (running = true): void => subscriber.next({ marks, now: now(), running });
    const add = (lane: string, label: string, kind: Mark['kind']): Mark => {
      const mark = { lane, label, kind, at: now() };
      marks = [...marks, mark];
      show();
      return mark;
    };
    const end = (bar: Mark, kind: Mark['kind']): void => {
      marks = marks.map((mark) => (mark === bar ? { ...bar, kind, until: now() } : mark));
      show();
    };

    const pen: Pen = {
      note: (lane, label) => void add(lane, label, 'value'),
      watch: (lane, source$) =>
        source$.pipe(
          tap((value) => add(lane, String(value), 'value')),
          catchError((error: Error) => {
            add(lane, error.message, 'error');
            return EMPTY;
          }),
        ),
      trace: (lane, label, work$) =>
        defer(() => {
          const bar = add(lane, label, 'running');
          return work$.pipe(
            tap({
              complete: () => end(bar, 'done'),
              error: () => end(bar, 'failed'),
              unsubscribe: () => end(bar, 'cancelled'),
            }),
            // A command outlives its injector, and a staged failure must not surface on another page.
            takeUntil(stopped),
          );
        }),
    };

    const scope = createEnvironmentInjector([], parent);
    subscriber.add(interval(TICK_MS).subscribe(() => show()));
    subscriber.add(
      runInInjectionContext(scope, () => experiment.run(pen)).subscribe({
        error: (error) => subscriber.error(error),
        complete: () => {
          stopped.next();
          show(false);
          subscriber.complete();
        },
      }),
    );
    return () => {
      stopped.next();
      scope.destroy();
    };
  });
}
