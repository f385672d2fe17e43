import {
  combineLatest,
  defer,
  Observable,
  race,
  switchMap,
  tap,
  throwError,
  throwIfEmpty,
} from 'rxjs';
import { wait } from './wait';

/**
 * `combineLatest` that does not stay silent for ever: it errors, naming the sources that have given
 * no value `within` so many ms, or one that completed with none.
 */
export function combineRequired<Values extends object>(
  sources: { readonly [Name in keyof Values]: Observable<Values[Name]> },
  { within }: { within: number },
): Observable<Values> {
  return defer(() => {
    const silent = new Set(Object.keys(sources));
    const tracked = Object.entries<Observable<unknown>>(sources).map(([name, source$]) => [
      name,
      source$.pipe(
        tap(() => silent.delete(name)),
        throwIfEmpty(() => new Error(`combineRequired: ${name} completed with no value.`)),
      ),
    ]);
    const late = (): Error =>
      new Error(`combineRequired: no value from ${[...silent].join(', ')} within ${within} ms.`);
    const combined$ = combineLatest(Object.fromEntries(tracked)) as Observable<Values>;
    // Whichever speaks first is kept, so the deadline ends with the first value.
    return race(combined$, wait(within).pipe(switchMap(() => throwError(late))));
  });
}
