import { assertInInjectionContext, inject, InjectionToken } from '@angular/core';
import {
  EMPTY,
  endWith,
  ignoreElements,
  merge,
  Observable,
  repeat,
  share,
  startWith,
  switchMap,
  takeUntil,
} from 'rxjs';
import { Owner, StateOptions } from '../runtime/owner';
import { BACKGROUND } from '../runtime/background';
import { PAGE } from '../runtime/page';
import { backoff } from '../runtime/retry';
import { later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { inspect } from '../runtime/inspect';

/** `idle`: nobody listens. `paused`: the tab is hidden. `reconnecting`: the last try failed. */
export type FeedStatus = 'idle' | 'connecting' | 'open' | 'reconnecting' | 'paused';

export interface FeedOptions<E> extends StateOptions {
  readonly url: string;
  /** Checks an event's JSON and gives it its type. An event for which it throws is skipped. */
  readonly parse?: (json: unknown) => E;
  /** Called when events may have been missed for good: reload what they keep up to date. */
  readonly onResync?: () => void;
}

export interface Feed<E> {
  /** The server's events. The first subscriber opens the connection, and the last closes it. */
  readonly events$: Observable<E>;
  readonly status$: StateStream<FeedStatus>;
}

export type Connection = Pick<EventSource, 'addEventListener' | 'close'>;

export const CONNECT = /* @__PURE__ */ new InjectionToken<(url: string) => Connection>(
  'Feed connection',
  { factory: () => (url) => new EventSource(url) },
);

/**
 * Creates a stream of server-sent events that survives failures. A server that can replay says so
 * with a `ready` event, and is then asked to resume with `?lastEventId=`, because a new EventSource
 * cannot send the header. With any other server, each gap ends in `onResync`.
 */
export function createFeed<E>(options: FeedOptions<E>): Feed<E> {
  assertInInjectionContext(createFeed);
  const owner = new Owner('Feed', options);
  const connect = inject(CONNECT);
  const page = inject(PAGE);
  const background = inject(BACKGROUND);
  const { url, parse = (json) => json as E } = options;

  let status: FeedStatus = 'idle';
  let failures = 0;
  /** Whether there has been a time when events were wanted and could not arrive. */
  let gap = false;
  /** The id to resume from. Only known for a server that has said it can replay. */
  let position = '';

  const status$ = new StateStream<FeedStatus>(() => status, [owner.life]);
  const show = (next: FeedStatus): void => {
    status = next;
    status$.changed();
  };
  const resync = (): void => owner.attempt(() => options.onResync?.());

  /** One connection. It completes at any failure: the browser's own retry stops at an HTTP error. */
  const connection$ = new Observable<E>((subscriber) => {
    const query = `${url.includes('?') ? '&' : '?'}lastEventId=${encodeURIComponent(position)}`;
    const source = connect(position ? url + query : url);
    subscriber.add(() => source.close());
    source.addEventListener('open', () => {
      if (gap && !position) resync();
      gap = true;
      failures = 0;
      show('open');
    });
    source.addEventListener('ready', (event) => (position = event.lastEventId));
    source.addEventListener('resync', resync);
    source.addEventListener('message', (event) => {
      if (position) position = event.lastEventId || position;
      owner.attempt(() => subscriber.next(parse(JSON.parse(event.data))));
    });
    source.addEventListener('error', () => {
      gap = true;
      subscriber.complete();
      if (status === 'open' || status === 'connecting') show('reconnecting');
    });
    if (status !== 'reconnecting') show('connecting');
  }).pipe(repeat({ delay: () => background.wait(backoff(++failures)) }));

  // Waits for the rest of the reset, which may take away the last subscriber.
  const afterReset$ = new Observable<void>((subscriber) =>
    owner.resets$.subscribe(() => later(() => subscriber.next())),
  );
  owner.listen(owner.resets$, () => {
    position = '';
    gap = false;
  });

  const events$ = new Observable<E>((subscriber) => {
    if (!page.window) return subscriber.complete();
    // A connection can die unnoticed when the network changes, so that too starts a new one.
    merge(page.events('visibilitychange', 'online', 'offline'), afterReset$)
      .pipe(
        startWith(null),
        switchMap(() => {
          if (!page.hidden) return connection$;
          // Browsers allow six connections to a host, and each open tab would hold one.
          gap = true;
          show('paused');
          return EMPTY;
        }),
        takeUntil(owner.life.pipe(ignoreElements(), endWith(true))),
      )
      .subscribe(subscriber);
    return () => {
      position = '';
      show('idle');
    };
  }).pipe(share());

  inspect(owner, status$);
  return { events$, status$ };
}
