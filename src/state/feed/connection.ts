import { Observable, Subscription } from 'rxjs';
import { wait } from '../operators/wait';
import type { FeedConnection, FeedEvent } from './feed-types';

/** A connection that stays open for this many ms has shown that the server is well. */
const LASTING = 5000;
/** The `readyState` of an EventSource that will try again by itself. */
const CONNECTING = 0;

/** What happens on a connection. */
export type Notice =
  | { readonly kind: 'event'; readonly event: FeedEvent }
  | { readonly kind: 'opened' }
  | { readonly kind: 'lasted' }
  /** It broke, was refused or fell silent. */
  | { readonly kind: 'dropped' }
  /** The server answered 204, which asks a client not to come back. */
  | { readonly kind: 'dismissed' };

export interface ConnectionPlan {
  /** Gives nothing if no connection could be made. */
  open(): FeedConnection | undefined;
  readonly names: readonly string[];
  readonly silenceLimit?: number;
  /** Whether to leave a drop to the EventSource's own retry. It is asked once for each drop. */
  retriesItself(): boolean;
}

/** Follows one EventSource. It completes, and closes that, once it is time for a new one. */
export function connection(plan: ConnectionPlan): Observable<Notice> {
  return new Observable((subscriber) => {
    // Not an RxJS timer: one that a spec starts before a marble test, and that is cancelled inside
    // it, fires all the same, and throws.
    let lasting: ReturnType<typeof setTimeout> | undefined;
    subscriber.add(() => clearTimeout(lasting));
    let silence = Subscription.EMPTY;

    const giveUp = (): void => {
      subscriber.next({ kind: 'dropped' });
      subscriber.complete();
    };
    const restartSilence = (): void => {
      silence.unsubscribe();
      if (!plan.silenceLimit) return;
      silence = wait(plan.silenceLimit).subscribe(giveUp);
      subscriber.add(silence);
    };

    const source = plan.open();
    if (!source) return giveUp();
    subscriber.add(() => source.close());
    restartSilence();

    const onOpen = (): void => {
      restartSilence();
      lasting = setTimeout(() => subscriber.next({ kind: 'lasted' }), LASTING);
      subscriber.next({ kind: 'opened' });
    };
    const onEvent = ({ type, data, lastEventId }: MessageEvent<string>): void => {
      restartSilence();
      subscriber.next({ kind: 'event', event: { name: type, data, id: lastEventId } });
    };
    const onFailure = (failure: Event): void => {
      clearTimeout(lasting);
      // The browser's EventSource does not tell the status. The `eventsource` package does.
      if ('code' in failure && failure.code === 204) subscriber.next({ kind: 'dismissed' });
      else if (source.readyState !== CONNECTING || !plan.retriesItself()) giveUp();
      else subscriber.next({ kind: 'dropped' });
    };

    for (const name of new Set(['open', 'error', ...plan.names])) {
      source.addEventListener(name, (event) => {
        // A server may name an event `open` or `error`. Unlike the connection's own, it has data.
        if ('data' in event) onEvent(event as MessageEvent<string>);
        else if (name === 'open') onOpen();
        else onFailure(event);
      });
    }
  });
}
