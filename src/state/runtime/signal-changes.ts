import { effect, inject, Injector, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import type { Owner } from './owner';

/**
 * The values of a signal. It is read in an effect, not at once: a component's inputs are not set yet
 * while it is constructed. With the component's injector, the effect runs once they are set, and
 * before its template.
 */
export function signalChanges<T>(signal: () => T, owner: Owner): Observable<T> {
  const injector = currentInjector() ?? owner.app.injector;
  return new Observable((subscriber) => {
    const emit = (): void => {
      const value = signal();
      untracked(() => subscriber.next(value));
    };
    const watcher = untracked(() => effect(emit, { injector }));
    return () => watcher.destroy();
  });
}

function currentInjector(): Injector | undefined {
  try {
    return inject(Injector);
  } catch {
    return undefined;
  }
}
