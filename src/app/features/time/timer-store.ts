import { ErrorHandler, inject, Injectable } from '@angular/core';
import { createStore, persist } from '@state';
import {
  asyncScheduler,
  defer,
  merge,
  Observable,
  of,
  repeat,
  Subject,
  switchMap,
  timer,
  withLatestFrom,
} from 'rxjs';
import { newId } from '../../core/new-id';
import { EntryStore } from './entry-store';
import { parseRun, parseSettings, read, Reading, Run, TimerSettings, toEntries } from './timer';

// The scheduler's clock, which marble tests can move.
const now = (): number => asyncScheduler.now();

/** One timer, shared by all of the user's tabs. */
@Injectable({ providedIn: 'root' })
export class TimerStore {
  private readonly entries = inject(EntryStore).entries;
  private readonly errors = inject(ErrorHandler);
  private readonly starts = new Subject<void>();
  private readonly settings = persist(
    createStore<TimerSettings>({ projectId: '', note: '', delaySeconds: 0 }, { name: 'timer' }),
    { key: 'timer-settings', version: 1, parse: parseSettings, syncTabs: true },
  );
  private readonly run = persist(createStore<Run | null>(null, { name: 'timer run' }), {
    key: 'timer-run',
    version: 1,
    parse: parseRun,
    syncTabs: true,
  });

  readonly settings$ = this.settings.asReadonly();
  readonly reading$ = this.run.pipe(switchMap(readings));

  constructor() {
    this.run.connect(
      this.starts.pipe(withLatestFrom(this.settings)),
      (run, [, { delaySeconds }]) => run ?? { id: newId(), startsAt: now() + delaySeconds * 1000 },
    );
    if (this.run.value?.stoppedAt !== undefined) this.stop();
  }

  configure(settings: Partial<TimerSettings>): void {
    this.settings.patch(settings);
  }

  start(): void {
    this.starts.next();
  }

  /** Logs the time. If neither the outbox nor the server takes it, the timer goes on. */
  stop(): void {
    const run = this.run.value;
    const entries = run ? toEntries(run, this.settings.value, now()) : [];
    this.run.reset();
    merge(...entries.map((entry) => this.entries.create(entry))).subscribe((outcome) => {
      if (outcome.status !== 'error') return;
      this.run.update((next) => next ?? run);
      this.errors.handleError(outcome.error);
    });
  }

  /** Ends the wait or the run, and logs nothing. */
  reset(): void {
    this.run.reset();
  }
}

/** A reading now and, while the timer goes, another as each of its seconds begins. */
function readings(run: Run | null): Observable<Reading> {
  const reading$ = defer(() => of(read(run, now())));
  if (!run) return reading$;
  const intoSecond = (): number => (((now() - run.startsAt) % 1000) + 1000) % 1000;
  return reading$.pipe(repeat({ delay: () => timer(1000 - intoSecond()) }));
}
