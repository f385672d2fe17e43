import { EMPTY, fromEvent, merge, Observable } from 'rxjs';

/** The window's events of these types, and the page's `visibilitychange`. A server has none. */
export function pageEvents<E extends Event>(page: Document, ...types: string[]): Observable<E> {
  const view = page.defaultView;
  const listen = (type: string): Observable<E> =>
    view ? fromEvent<E>(type === 'visibilitychange' ? page : view, type) : EMPTY;
  return merge(...types.map(listen));
}
