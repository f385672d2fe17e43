import { inject, Injectable } from '@angular/core';
import { StateStream } from '../stream/state-stream';
import { APP } from './owner';
import { PAGE } from './page';
import { WORK } from './work';

/**
 * What all the queries and commands of an app are doing: for a progress bar or a notice.
 *
 * @example
 * protected readonly saving = inject(StateActivity).saving$.asSignal();
 */
@Injectable({ providedIn: 'root' })
export class StateActivity {
  private readonly work = inject(WORK);
  private readonly page = inject(PAGE);

  /** How many query entries are `fetching`. */
  readonly fetching$: StateStream<number> = this.work.fetching.count$;
  /** How many calls of commands have no outcome yet. */
  readonly saving$: StateStream<number> = this.work.saving.count$;
  /** How many of those requests have failed at least once, and are being tried again. */
  readonly retrying$: StateStream<number> = this.work.retrying.count$;

  /** False while the browser knows that it has no network. True does not prove that it has one. */
  readonly online$ = new StateStream<boolean>(() => this.page.online, [inject(APP).life], {
    start: () => {
      const changes = this.page.changes$.subscribe(() => this.online$.changed());
      return () => changes.unsubscribe();
    },
  });
}
