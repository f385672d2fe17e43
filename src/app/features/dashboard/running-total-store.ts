import { inject, Injectable } from '@angular/core';
import { createStore, scanWithReset, StreamError, withLastValueOnError } from '@state';
import { catchError, map, merge, of, repeat, startWith, Subject } from 'rxjs';
import { LiveStore } from '../../core/live/live-store';
import { EntryEvent } from '../time/entry';

export interface RunningTotal {
  readonly seconds: number;
  /** Set once the count has failed. `seconds` is then the last good value. */
  readonly failed?: boolean;
}

const ZERO: RunningTotal = { seconds: 0 };

/** The time that the team has logged since the dashboard first opened, or since the last reset. */
@Injectable({ providedIn: 'root' })
export class RunningTotalStore {
  private readonly live = inject(LiveStore);
  private readonly resets = new Subject<RunningTotal>();
  private readonly total = createStore(ZERO, { name: 'running total' });

  readonly total$ = this.total.asReadonly();

  constructor() {
    // A list can be loaded again after a gap in the feed, but a sum of its events is wrong for good.
    const gap$ = this.live.resyncs$.pipe(
      map(() => {
        throw new Error('Some changes were missed.');
      }),
    );
    const count$ = merge(this.live.events<EntryEvent>('entry-saved', 'entry-removed'), gap$).pipe(
      scanWithReset(
        ({ seconds }, { addedSeconds }) => ({ seconds: seconds + addedSeconds }),
        this.resets.pipe(startWith(ZERO)),
      ),
      withLastValueOnError(),
      catchError(({ lastValue = ZERO }: StreamError<RunningTotal>) =>
        of({ ...lastValue, failed: true }),
      ),
      repeat({ delay: () => this.resets }),
    );
    this.total.connect(count$, (_, total) => total);
  }

  /** Counts from zero, also after a failure. */
  reset(): void {
    this.resets.next(ZERO);
  }
}
