import { createQuery, QueryOptions, QueryState } from '@state';
import { inApp, manual } from '../kit.fixture';

export function manualQuery<T = string, P = void>(options?: Omit<QueryOptions<T, P>, 'fetch'>) {
  const server = manual<T, P>();
  return { ...server, query: inApp(() => createQuery({ ...options, fetch: server.send })) };
}

/** A state in brief: its data or status, "!" for an error beside data, "<" if previous, "…" if fetching. */
export function brief({ status, data, fetching, isPrevious }: QueryState<unknown>) {
  const marks = [
    status === 'error' && data !== undefined && '!',
    isPrevious && '<',
    fetching && '…',
  ];
  return `${data ?? status}${marks.filter(Boolean).join('')}`;
}
