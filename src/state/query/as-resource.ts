import { Injector, Resource, resourceFromSnapshots, ResourceSnapshot } from '@angular/core';
import type { StateStream } from '../stream/state-stream';
import type { QueryState } from './query-types';

/**
 * A query's state as Angular's read-only `Resource`, for code that is written against those. Like
 * `asSignal`, it watches for as long as the calling component or service lives.
 *
 * @example
 * protected readonly book = asResource(this.store.book.follow(this.id));
 */
export function asResource<T>(
  state$: StateStream<QueryState<T>>,
  options?: { injector?: Injector },
): Resource<T | undefined> {
  return resourceFromSnapshots(state$.select(snapshotOf).asSignal(options));
}

function snapshotOf<T>(state: QueryState<T>): ResourceSnapshot<T | undefined> {
  const value = state.data;
  if (state.fetching || state.isPrevious) {
    const isReload = value !== undefined && !state.isPrevious;
    return { status: isReload ? 'reloading' : 'loading', value };
  }
  if (state.status === 'error') return { status: 'error', error: asError(state.error) };
  return { status: state.status === 'success' ? 'resolved' : 'idle', value };
}

/** An `HttpErrorResponse` is not an instance of Error, but has its shape, and must stay as it is. */
function asError(cause: unknown): Error {
  const hasShape = typeof (cause as Partial<Error> | undefined)?.message === 'string';
  return hasShape ? (cause as Error) : new Error(String(cause), { cause });
}
