import { defer, Observable } from 'rxjs';
import { blameApp } from './failures';
import type { Owner } from './owner';

/** What a request may be. A Promise cannot be cancelled, so its answer is then ignored. */
export type Eventual<T> = Observable<T> | PromiseLike<T>;

/** Calls the app's `fetch` or `run` at each subscription, in its owner's injection context. */
export function requestFrom<T>(owner: Owner, make: () => Eventual<T>): Observable<T> {
  return defer(() => blameApp(() => owner.inContext(make)));
}
