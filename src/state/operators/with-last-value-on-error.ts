import { catchError, defer, MonoTypeOperatorFunction, tap, throwError } from 'rxjs';

/** A stream's failure, with what it last emitted. `hasValue` tells no value from `undefined`. */
export class StreamError<T> extends Error {
  override readonly name = 'StreamError';

  constructor(
    cause: unknown,
    readonly hasValue: boolean,
    readonly lastValue: T | undefined,
  ) {
    super(`The stream failed: ${String((cause as Error | undefined)?.message ?? cause)}`, {
      cause,
    });
  }
}

/** Errors with a `StreamError`, so that a handler can go on showing the last good value. */
export function withLastValueOnError<T>(): MonoTypeOperatorFunction<T> {
  return (source$) =>
    defer(() => {
      let last: { value: T } | undefined;
      return source$.pipe(
        tap((value) => (last = { value })),
        catchError((cause) => throwError(() => new StreamError(cause, !!last, last?.value))),
      );
    });
}
