import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createStore, Outcome, persist } from '@state';
import {
  asyncScheduler,
  catchError,
  concat,
  defer,
  EMPTY,
  Observable,
  of,
  repeat,
  Subject,
  switchMap,
  throwError,
  timer,
  withLatestFrom,
} from 'rxjs';
import { newId } from '../../core/new-id';
import { NewEntry } from './entry';
import { EntryStore } from './entry-store';
import { parseRun, parseSettings, read, Reading, Run, TimerSettings, toEntries } from './timer';

// The scheduler's clock, which marble tests can move.
const now = (): number => asyncScheduler.now();

/** One timer, shared by all of the user's tabs. */
@Injectable({ providedIn: 'root' })
export class TimerStore {
  private readonly http = inject(HttpClient);
  private readonly entries = inject(EntryStore).entries;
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
  private readonly log = createCommand({
    name: 'log time',
    run: (run: Run) =>
      concat(...toEntries(run, this.settings.value).map((entry) => this.send(entry))),
    key: ({ id }) => id,
    concurrency: 'exhaust',
    retry: 2,
    // By now another tab may have logged this run and started the next.
    onSuccess: (_, { id }) => this.run.update((run) => (run?.id === id ? null : run)),
    invalidates: () => [this.entries],
  });

  readonly settings$ = this.settings.asReadonly();
  readonly logging$ = this.log.pending$;
  readonly reading$ = this.run.pipe(switchMap(readings));

  constructor() {
    this.run.connect(
      this.starts.pipe(withLatestFrom(this.settings)),
      (run, [, { delaySeconds }]) => run ?? { id: newId(), startsAt: now() + delaySeconds * 1000 },
    );
  }

  configure(settings: Partial<TimerSettings>): void {
    this.settings.patch(settings);
  }

  start(): void {
    this.starts.next();
  }

  /** Logs the time, which is kept until the server has it: after a failure, call this again. */
  stop(): Observable<Outcome<unknown>> {
    this.run.update((run) =>
      !run || read(run, now()).phase === 'waiting' ? null : { stoppedAt: now(), ...run },
    );
    return this.run.value ? this.log(this.run.value) : EMPTY;
  }

  /** Ends the wait or the run, and logs nothing. */
  reset(): void {
    this.run.reset();
  }

  /** 410 means that an earlier try did store it, and that someone has deleted it since. */
  private send(entry: NewEntry): Observable<unknown> {
    return this.http
      .post('/api/entries', entry)
      .pipe(
        catchError((error: HttpErrorResponse) =>
          error.status === 410 ? EMPTY : throwError(() => error),
        ),
      );
  }
}

/** A reading now and, while the timer goes, another as each of its seconds begins. */
function readings(run: Run | null): Observable<Reading> {
  const reading$ = defer(() => of(read(run, now())));
  if (!run || run.stoppedAt !== undefined) return reading$;
  const intoSecond = (): number => (((now() - run.startsAt) % 1000) + 1000) % 1000;
  return reading$.pipe(repeat({ delay: () => timer(1000 - intoSecond()) }));
}
