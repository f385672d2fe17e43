import type { Observable } from 'rxjs';
import type { StateOptions } from '../runtime/owner';
import type { Change } from '../store/pending';
import type { StateStream } from '../stream/state-stream';
import type { Invalidatable } from '../query/query-types';

/** How a call ended. `cancelled` means dropped or replaced by the policy, or by `resetAll()`. */
export type Outcome<R> =
  | { readonly status: 'success'; readonly value: R }
  | { readonly status: 'error'; readonly error: unknown }
  | { readonly status: 'cancelled' };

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
}

export interface CommandOptions<A, R> extends CommandSettings, StateOptions {
  /** Makes the request. Its last value is the result, so progress events can come first. */
  readonly run: (arg: A) => Observable<R>;
  /** Calls with different keys never wait for each other. Keys are compared by content. */
  readonly key?: (arg: A) => unknown;
  /** Changes that show from the call on, and are confirmed or taken back when it ends. */
  readonly optimistic?: (arg: A) => Change | readonly Change[];
  /** Applies the answer, in the same emission that confirms the optimistic changes. */
  readonly onSuccess?: (result: R, arg: A) => void;
  /** What to reload afterwards. Also after a failure, as the server may have acted all the same. */
  readonly invalidates?: (arg: A) => readonly Invalidatable[];
  /** Makes a success wait until what it invalidated, and is watched, has reloaded. */
  readonly awaitRefresh?: boolean;
}

/** A write. Calling it runs it, once, whether or not anyone subscribes to the outcome. */
export interface Command<A, R> {
  (arg: A): Observable<Outcome<R>>;
  /** Whether any call is waiting or running. */
  readonly pending$: StateStream<boolean>;
  pendingFor(key: unknown): StateStream<boolean>;
  /** The last failure, until the next call. Watching it keeps failures from `ErrorHandler`. */
  readonly error$: StateStream<unknown>;
}
