import { inject } from '@angular/core';
import { catchError, defer, filter, last, map, merge, Observable, of, take, timeout } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import type { ChannelCall, ChannelHandler } from '../runtime/outbox-channel';
import { requestFrom } from '../runtime/request';
import { withIdempotencyKey } from './idempotency';
import { plainCopy } from './plain-data';
import { SESSION } from './session';
import { inState, LoggedCall, StoredCall } from './stored-call';
import { afterCutOff, afterFailure, afterSuccess } from './verdict';

const TIMEOUT = 60_000;

/** A call that this tab has marked as `sending`. */
export interface Attempt {
  readonly call: LoggedCall;
  /** The call as it was until then. */
  readonly before: StoredCall;
  /** The call as its handler reads it. */
  readonly shown: ChannelCall;
  readonly handler: ChannelHandler;
}

/** Makes the requests of calls. */
export class Attempts {
  readonly #session = inject(SESSION);
  readonly #background = inject(BACKGROUND);

  /** Emits what is to become of the call. It never errors. */
  run({ call, before, shown, handler }: Attempt): Observable<StoredCall> {
    const session = this.#session;
    const unsent = (more?: Partial<StoredCall>): StoredCall =>
      inState(call, 'waiting', { tried: before.tried, ...more });
    let sent = false;

    const send = (): Observable<StoredCall> => {
      sent = true;
      const key = call.idempotent ? call.id : undefined;
      const make = (): ReturnType<ChannelHandler['send']> =>
        withIdempotencyKey(key, () => handler.send(shown));
      return lastOf(requestFrom(handler.owner, make), handler).pipe(
        map((answer) => afterSuccess(call, answer, handler.keyAfter?.(shown, answer))),
      );
    };
    const result$ = defer(() => {
      session.catchUp();
      if (session.id !== call.user || !session.connected) return of(unsent());
      const extra$ = before.tried || before.prepared ? undefined : handler.prepare?.(shown);
      if (!extra$) return send();
      // What was prepared is stored first. The call then comes up again.
      return lastOf(extra$, handler).pipe(
        map((extra) => unsent({ extra: plainCopy(extra), prepared: true })),
      );
    }).pipe(catchError((error) => of(afterFailure(call, error, { doubt: before.tried, sent }))));

    // An interceptor that holds or repeats the request would send it as the next user's.
    const cutOff$ = session.id$.pipe(
      filter((id) => id !== call.user),
      map(() => (sent ? afterCutOff(call) : unsent())),
    );
    return this.#background.run(merge(cutOff$, result$).pipe(take(1)));
  }
}

/** The last value, so that progress events can come first. Each of them restarts the timeout. */
function lastOf(request$: Observable<unknown>, handler: ChannelHandler): Observable<unknown> {
  return request$.pipe(timeout(handler.timeout ?? TIMEOUT), last(null, undefined));
}
