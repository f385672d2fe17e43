import { filter, Observable, OperatorFunction, tap } from 'rxjs';
import { wait } from './wait';

/**
 * Ignores nulls until a value comes or `ms` pass, and then emits null if none came. Later nulls
 * pass. It is for a source, such as an auth SDK, whose first null only means "not known yet".
 */
export function holdNull<T>(ms: number): OperatorFunction<T, T | null> {
  return (source$) =>
    new Observable((subscriber) => {
      let holding = true;
      const giveUp = (): void => {
        if (!holding) return;
        holding = false;
        subscriber.next(null);
      };
      const deadline = wait(ms).subscribe(giveUp);
      subscriber.add(deadline);
      source$
        .pipe(
          filter((value) => !holding || value !== null),
          tap({
            next: () => {
              holding = false;
              deadline.unsubscribe();
            },
            complete: giveUp,
          }),
        )
        .subscribe(subscriber);
    });
}
