import { assertInInjectionContext, inject, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { DEFAULTS } from '../runtime/defaults';
import { inspect } from '../runtime/inspect';
import { Owner } from '../runtime/owner';
import { createRetries } from '../runtime/retry';
import { edit } from '../stream/scheduler';
import { contentKey } from '../values/content-key';
import { CallQueue } from './call-queue';
import type {
  CommandConfig,
  FullCommand,
  OfflineCommand,
  OfflineCommandConfig,
  Outcome,
} from './command-types';

/** Creates a write whose calls are stored before they are sent: see `offlineCommand`. */
export function createCommand<A = void, R = unknown>(
  options: OfflineCommandConfig<A, R>,
): OfflineCommand<A, R>;
/**
 * Creates a write, with its optimistic changes and the reloads that it causes.
 *
 * @example
 * readonly remove = createCommand({
 *   run: (id: number) => this.http.delete<void>(`/api/books/${id}`),
 *   optimistic: (id) => this.books().optimistic((all) => all.filter((book) => book.id !== id)),
 *   invalidates: () => [this.books],
 * });
 */
export function createCommand<A = void, R = unknown>(
  options: CommandConfig<A, R>,
): FullCommand<A, R>;
export function createCommand<A, R>(
  options: CommandConfig<A, R> & Partial<Pick<OfflineCommandConfig<A, R>, 'offline'>>,
): FullCommand<A, R> | OfflineCommand<A, R> {
  assertInInjectionContext(createCommand);
  const command = ordinaryCommand(options);
  return options.offline?.attach(options, command) ?? command;
}

function ordinaryCommand<A, R>(options: CommandConfig<A, R>): FullCommand<A, R> {
  const owner = new Owner('Command', options);
  const defaults = inject(DEFAULTS).command;
  const retries = createRetries(
    options.retry ?? defaults?.retry ?? 0,
    options.retryIf ?? defaults?.retryIf,
  );
  const policy = options.concurrency ?? defaults?.concurrency ?? 'concat';
  const queue = new CallQueue({ owner, options, retries }, policy);
  const { failures, status$ } = queue;

  // An effect that calls it must not call it again because `key` or `optimistic` read a signal.
  const call = (arg: A): Observable<Outcome<R>> =>
    untracked(() => queue.add(arg, contentKey(options.key?.(arg))));

  const clearError = (key?: unknown): void =>
    edit(owner, () => {
      if (key === undefined) failures.clearAll();
      else failures.clear(contentKey(key));
      status$.changed();
    });

  const progressOf = (key: unknown): number | undefined =>
    [...(queue.callsOf(contentKey(key)) ?? [])].find(({ phase }) => phase === 'running')?.progress;

  owner.listen(owner.resets$, () => clearError());
  inspect(owner, status$);

  return Object.assign(call, {
    pending$: status$.select(({ pending }) => pending),
    pendingFor: (key: unknown) => status$.select(() => !!queue.callsOf(contentKey(key))),
    progressFor: (key?: unknown) => status$.select(() => progressOf(key)),
    error$: failures.streamOfLast(),
    errorFor: (key: unknown) => failures.streamOf(contentKey(key)),
    clearError,
  });
}
