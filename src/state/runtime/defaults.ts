import { InjectionToken, Provider } from '@angular/core';

export interface QuerySettings {
  /** For how many ms an answer is used without asking again. 30 seconds unless set. */
  readonly staleTime?: number;
  /** For how many ms an entry is kept after its last watcher leaves. 5 minutes unless set. */
  readonly gcTime?: number;
  /** How often a network error, 408, 429 or 5xx is retried. 3 unless set. */
  readonly retry?: number;
  /** Fetches again this many ms after each answer, while watched. */
  readonly pollInterval?: number;
  /** Whether stale, watched entries reload when the user returns to the page. True unless set. */
  readonly refetchOnFocus?: boolean;
  /** Whether polling goes on while the tab is hidden or offline. True unless set. */
  readonly pollInBackground?: boolean;
  /** Says which errors are retried, in place of the network error, 408, 429 and 5xx. */
  readonly retryIf?: (error: unknown) => boolean;
}

/**
 * What a call does while another with the same key is under way: wait its turn (`concat`), run
 * beside it (`merge`), replace it (`switch`), or give up (`exhaust`).
 */
export type Concurrency = 'concat' | 'merge' | 'switch' | 'exhaust';

export interface CommandSettings {
  /** `concat` unless set, since it never drops a write. */
  readonly concurrency?: Concurrency;
  /** How often a network error, 408, 429 or 5xx is retried. 0 unless set: repeats must be safe. */
  readonly retry?: number;
  /** Says which errors are retried, in place of the network error, 408, 429 and 5xx. */
  readonly retryIf?: (error: unknown) => boolean;
}

/** App-wide settings. The options of a query or command win over them. */
export interface StateDefaults {
  readonly query?: QuerySettings;
  readonly command?: CommandSettings;
}

export const DEFAULTS = /* @__PURE__ */ new InjectionToken<StateDefaults>('State defaults', {
  factory: () => ({}),
});

/**
 * Changes the defaults of every query and command.
 *
 * @example
 * provideStateDefaults({ query: { staleTime: 0 }, command: { retry: 2 } })
 */
export function provideStateDefaults(defaults: StateDefaults): Provider {
  return { provide: DEFAULTS, useValue: defaults };
}
