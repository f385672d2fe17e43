import { inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';
import { RESETS } from './resets';

export interface ResetOptions {
  /** Also resets the app's other tabs: those that have injected `StateRegistry` or use `persist`. */
  readonly everyTab?: boolean;
}

/** Reaches all the state of an app at once. */
@Injectable({ providedIn: 'root' })
export class StateRegistry {
  private readonly resets = inject(RESETS);

  /** Emits when another tab has reset this one: the time to leave the user's page. */
  readonly resetByOtherTab$: Observable<void> = this.resets.fromOtherTabs$;

  /**
   * The one call for sign-out. In one step, stores, drafts, caches and what they persisted go back
   * to their start, and requests, retries and queued commands are cancelled. Entries that are still
   * watched then load afresh. Whatever was created with `keepOnReset` is left alone.
   *
   * @example
   * registry.resetAll({ everyTab: true });
   */
  resetAll(): void;
  // A signature of its own, so that `resetAll` still fits wherever a callback is given some value.
  resetAll(options: ResetOptions): void;
  resetAll(options?: ResetOptions): void {
    this.resets.begin(options?.everyTab === true);
  }

  /**
   * Applies another tab's reset now, if this tab has yet to hear of it. Call it before you reset on
   * news from the server: the tab that caused the news may have reset already, and stored more since.
   */
  catchUp(): void {
    this.resets.catchUp();
  }
}
