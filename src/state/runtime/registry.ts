import { inject, Injectable } from '@angular/core';
import { forgetUser, STORAGES } from './storage';
import { APP } from './owner';
import { batch } from '../stream/scheduler';

/** Reaches all the state of an app at once. */
@Injectable({ providedIn: 'root' })
export class StateRegistry {
  private readonly app = inject(APP);
  private readonly storages = inject(STORAGES);

  /**
   * The one call for sign-out. In one step, stores, drafts, caches and what they persisted go back
   * to their start, and requests, retries and queued commands are cancelled. Entries that are still
   * watched then load afresh. Whatever was created with `keepOnReset` is left alone.
   */
  resetAll(): void {
    batch(() => {
      this.app.resets.next();
      // A store of a lazy feature may have data from an earlier visit, without existing now.
      this.storages.forEach(forgetUser);
    });
  }
}
