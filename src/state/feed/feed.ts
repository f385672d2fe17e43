import { assertInInjectionContext, inject, InjectionToken } from '@angular/core';
import {
  defer,
  EMPTY,
  endWith,
  finalize,
  ignoreElements,
  merge,
  mergeMap,
  Observable,
  repeat,
  share,
  startWith,
  switchMap,
  takeUntil,
  takeWhile,
  tap,
} from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import { inspect } from '../runtime/inspect';
import { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { backoff } from '../runtime/retry';
import { later } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { connection, Notice } from './connection';
import type {
  Feed,
  FeedConnection,
  FeedEvent,
  FeedOptions,
  FeedStatus,
  NamedFeedOptions,
} from './feed-types';
import { Position } from './position';
import { createReader } from './reader';

type Connect = (url: string, open: () => FeedConnection) => FeedConnection;

/** Lets `TestFeed` stand in for every connection. */
export const CONNECT = /* @__PURE__ */ new InjectionToken<Connect>('Feed connection', {
  factory: () => (_, open) => open(),
});

/**
 * Creates a stream of server-sent events that survives failures. Each gap ends in `onResync`,
 * unless the server has shown that it replayed what was missed.
 *
 * @example
 * createFeed<Order>({ url: '/api/orders', onResync: () => this.orders.invalidate() });
 * createFeed({ url: '/api/build', events: ['log', 'done'] }); // emits { name, data, id }
 */
export function createFeed<E = FeedEvent>(options: NamedFeedOptions<E>): Feed<E>;
export function createFeed<E>(options: FeedOptions<E>): Feed<E>;
export function createFeed<E>(options: FeedOptions<E> | NamedFeedOptions<E>): Feed<E> {
  assertInInjectionContext(createFeed);
  const owner = new Owner('Feed', options);
  const page = inject(PAGE);
  const background = inject(BACKGROUND);
  const intercept = inject(CONNECT);
  const { connect = (url) => new EventSource(url), silenceLimit } = options;

  const reader = createReader(options, owner);
  const position = new Position(() => owner.attempt(() => options.onResync?.()));
  let status: FeedStatus = 'idle';
  /** What the wait before the next connection grows with. */
  let failures = 0;
  /** How many connections have opened since one lasted. */
  let shortLived = 0;

  const status$ = new StateStream<FeedStatus>(() => status, [owner.life]);
  function show(next: FeedStatus): void {
    status = next;
    status$.changed();
  }

  function open(): FeedConnection | undefined {
    const url = position.resumeAt(options.url);
    const make = (): FeedConnection => owner.inContext(() => connect(url, position.lastId));
    return owner.attempt(() => intercept(url, make));
  }

  function track(notice: Notice): void {
    switch (notice.kind) {
      case 'opened':
        // One early drop may be chance. From the second on, to open is no sign of health.
        failures = Math.max(0, shortLived - 1);
        shortLived++;
        show('open');
        return position.opened();
      case 'lasted':
        failures = 0;
        shortLived = 0;
        return position.lasted();
      case 'dropped':
        position.interrupted();
        return show('reconnecting');
      case 'event':
        return trackEvent(notice.event);
    }
  }

  function trackEvent(event: FeedEvent): void {
    // A name that the app has asked for is the server's own, and means nothing to the feed.
    const signal = reader.names.includes(event.name) ? undefined : event.name;
    if (signal === 'ready') position.ready(event);
    position.passed(event);
    if (signal === 'resync') position.resync();
  }

  const oneConnection$ = background.run(
    connection({
      open,
      names: ['message', 'ready', 'resync', ...reader.names],
      silenceLimit,
      retriesItself: () => position.takeOwnRetry(),
    }),
  );

  const connections$ = defer(() => {
    if (status !== 'reconnecting') show('connecting');
    return oneConnection$;
  }).pipe(tap(track), repeat({ delay: () => background.wait(backoff(++failures)) }));

  // Browsers allow six connections to a host, and each open tab would hold one.
  const pause$ = defer(() => {
    position.interrupted();
    show('paused');
    return EMPTY;
  });

  // Waits for the rest of the reset, which may take away the last subscriber.
  const afterReset$ = new Observable<void>((subscriber) =>
    owner.resets$.subscribe(() => later(() => subscriber.next())),
  );
  owner.listen(owner.resets$, () => position.startAfresh());

  // A connection can die unnoticed when the network changes, so that too starts a new one.
  const restarts$ = merge(page.events('visibilitychange', 'online', 'offline'), afterReset$);

  const events$ = restarts$.pipe(
    startWith(null),
    switchMap(() => (page.hidden ? pause$ : connections$)),
    takeWhile((notice) => notice.kind !== 'dismissed'),
    mergeMap((notice) => (notice.kind === 'event' ? reader.read(notice.event) : [])),
    takeUntil(owner.life.pipe(ignoreElements(), endWith(true))),
    finalize(() => {
      position.forget();
      show('idle');
    }),
    share(),
  );

  inspect(owner, status$);
  // Server rendering has nobody to push to.
  return { events$: page.window ? events$ : EMPTY, status$ };
}
