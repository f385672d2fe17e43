import { DOCUMENT, inject, Injectable } from '@angular/core';
import { createStore, Outbox } from '@state';

export interface Faults {
  /** How many ms each request waits before it is sent. */
  readonly latency: number;
  /** The percentage of requests that never reach the server. */
  readonly lostRequests: number;
  /** The percentage of the others that the server carries out, but whose answer is lost. */
  readonly lostAnswers: number;
  readonly offline: boolean;
}

const NONE: Faults = { latency: 0, lostRequests: 0, lostAnswers: 0, offline: false };

/** The lab's faults. They are never stored, so that a reload is always a way out. */
@Injectable({ providedIn: 'root' })
export class NetworkStore {
  private readonly window = inject(DOCUMENT).defaultView;
  private readonly outbox = inject(Outbox, { optional: true });
  private readonly faults = createStore(NONE, { name: 'network faults' });

  readonly faults$ = this.faults.asReadonly();
  readonly faulty$ = this.faults.select((faults) => Object.values(faults).some(Boolean));

  change(faults: Partial<Faults>): void {
    const back = this.faults.value.offline && faults.offline === false;
    this.faults.patch(faults);
    // As the browser would, so that the queries which failed meanwhile load again.
    if (back) this.window?.dispatchEvent(new Event('online'));
  }

  turnOff(): void {
    this.change(NONE);
    this.outbox?.retry();
  }
}
