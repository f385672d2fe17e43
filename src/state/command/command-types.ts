import type { Observable } from 'rxjs';
import type { CommandSettings } from '../runtime/defaults';
import type { Invalidatable } from '../runtime/invalidatable';
import type { OfflineOutcome, WriteStatus } from '../runtime/outbox-channel';
import type { StateOptions } from '../runtime/owner';
import type { Eventual } from '../runtime/request';
import type { Change } from '../store/pending';
import type { StateStream } from '../stream/state-stream';

/** How a call ended. `cancelled` means dropped or replaced by the policy, or by `resetAll()`. */
export type Outcome<R> =
  | { readonly status: 'success'; readonly value: R }
  | { readonly status: 'error'; readonly error: unknown }
  | { readonly status: 'cancelled' };

/** The options of a command on an Observable. `CommandConfig` also takes a Promise. */
export interface CommandOptions<A, R> extends CommandSettings, StateOptions {
  /** Makes the request. Its last value is the result, so progress events can come first. */
  readonly run: (arg: A) => Observable<R>;
  /** Calls with different keys never wait for each other. Keys are compared by content. */
  readonly key?: (arg: A) => unknown;
  /** Changes that show from the call on, and are confirmed or taken back when it ends. */
  readonly optimistic?: (arg: A) => Change | readonly Change[];
  /** Applies the answer, in the same emission that confirms the optimistic changes. */
  readonly onSuccess?: (result: R, arg: A) => void;
  /** Deals with a failure, in the emission of its rollback. Only a bug is then reported too. */
  readonly onError?: (error: unknown, arg: A) => void;
  /** What to reload afterwards. Also after a failure, as the server may have acted all the same. */
  readonly invalidates?: (arg: A) => readonly Invalidatable[];
  /** Makes a success wait until what it invalidated, and is watched, has reloaded. */
  readonly awaitRefresh?: boolean;
}

/** All that `createCommand` takes. */
export interface CommandConfig<A, R> extends Omit<CommandOptions<A, R>, 'run'> {
  /** Makes the request. Its last value is the result, so progress events can come first. */
  readonly run: (arg: A) => Eventual<R>;
}

/** What `offlineCommand` returns. */
export interface OfflineCommandOption<A> {
  attach<R>(options: CommandConfig<A, R>, ordinary: FullCommand<A, R>): OfflineCommand<A, R>;
}

/** The options of a command whose calls are stored. The outbox does their retrying. */
export interface OfflineCommandConfig<A, R> extends Omit<
  CommandConfig<A, R>,
  'concurrency' | 'retry' | 'retryIf' | 'awaitRefresh'
> {
  readonly offline: OfflineCommandOption<NoInfer<A>>;
  readonly concurrency?: 'concat' | 'exhaust';
}

/** A write that waits for the network. A call that has to wait has the outcome `queued`. */
export interface OfflineCommand<A, R> extends WriteStatus {
  (arg: A): Observable<OfflineOutcome<R>>;
}

/** A write. Calling it runs it, once, whether or not anyone subscribes to the outcome. */
export interface Command<A, R> {
  (arg: A): Observable<Outcome<R>>;
  /** Whether any call is waiting or running. */
  readonly pending$: StateStream<boolean>;
  pendingFor(key: unknown): StateStream<boolean>;
  /** The last failure, until the next call. While it is watched, only bugs are reported. */
  readonly error$: StateStream<unknown>;
}

/** What `createCommand` returns: a `Command` that also tells of each key's failure and progress. */
export interface FullCommand<A, R> extends Command<A, R> {
  /** A key's last failure, until its next call. While it is watched, only bugs are reported. */
  errorFor(key: unknown): StateStream<unknown>;
  /** Forgets a key's failure or, with no key, all of them. */
  clearError(key?: unknown): void;
  /**
   * How much of a key's running call has been uploaded, from 0 to 1, if that is known. It is read
   * from the events that `run` emits with `observe: 'events'` and `reportUploadProgress`.
   */
  progressFor(key?: unknown): StateStream<number | undefined>;
}
