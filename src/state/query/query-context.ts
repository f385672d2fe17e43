import { inject } from '@angular/core';
import { Observable, take, throwIfEmpty } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import { DEFAULTS } from '../runtime/defaults';
import type { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { Eventual, requestFrom } from '../runtime/request';
import { createRetries, Retries } from '../runtime/retry';
import { WORK } from '../runtime/work';
import { Expiry } from './expiry';
import type { CacheOptions, EntryKeeper, QueryState } from './query-types';

/** What the entries of one query share: its settings, and its ways to the world. */
export class QueryContext<T> {
  readonly page = inject(PAGE);
  readonly background = inject(BACKGROUND);
  readonly fetching = inject(WORK).fetching;

  readonly staleTime: number;
  readonly expiry: Expiry;
  readonly refetchOnFocus: boolean;
  readonly pollInBackground: boolean;
  readonly keeper?: EntryKeeper;

  readonly #pollInterval: number | ((state: QueryState<T>) => number);
  readonly #retries: Retries;

  constructor(
    readonly owner: Owner,
    options: CacheOptions<T>,
  ) {
    const defaults = inject(DEFAULTS).query;
    this.staleTime = options.staleTime ?? defaults?.staleTime ?? 30_000;
    this.expiry = new Expiry(options.gcTime ?? defaults?.gcTime ?? 300_000, this.background);
    this.refetchOnFocus = options.refetchOnFocus ?? defaults?.refetchOnFocus ?? true;
    this.pollInBackground = options.pollInBackground ?? defaults?.pollInBackground ?? true;
    this.keeper = options.offline?.attach(owner);
    this.#pollInterval = options.pollInterval ?? defaults?.pollInterval ?? 0;
    this.#retries = createRetries(
      options.retry ?? defaults?.retry ?? 3,
      options.retryIf ?? defaults?.retryIf,
    );
  }

  /** The ms until an entry in this state is polled, or 0. A page is rendered once on the server. */
  pollInterval(state: QueryState<T>): number {
    const interval = this.#pollInterval;
    if (this.page.isServer) return 0;
    if (typeof interval !== 'function') return interval;
    return this.owner.attempt(() => interval(state)) ?? 0;
  }

  /** The first value of a request, with retries. `make` is called for each try. */
  send<A>(make: () => Eventual<A>): Observable<A> {
    return requestFrom(this.owner, make).pipe(
      take(1),
      throwIfEmpty(() => new Error(`${this.owner.label}: fetch completed with no value.`)),
      this.#retries,
    );
  }
}
