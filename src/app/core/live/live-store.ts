import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createFeed, Outbox } from '@state';
import {
  EMPTY,
  filter,
  first,
  map,
  merge,
  Observable,
  of,
  share,
  Subject,
  switchMap,
  timeout,
} from 'rxjs';
import { AuthStore } from '../auth/auth-store';
import { ToastStore } from '../toasts/toast-store';

interface ServerEvent {
  readonly type: string;
}

/** What others change, as the server pushes it. It is connected while someone is signed in. */
@Injectable({ providedIn: 'root' })
export class LiveStore {
  private readonly auth = inject(AuthStore);
  private readonly outbox = inject(Outbox, { optional: true });
  private readonly toasts = inject(ToastStore);
  private readonly resyncs = new Subject<void>();
  private readonly feed = createFeed<ServerEvent>({
    name: 'live',
    url: '/api/events',
    onResync: () => this.resyncs.next(),
  });
  private readonly events$ = this.auth.status$
    .select((status) => status === 'signed in' || status === 'unconfirmed')
    .pipe(
      switchMap((signedIn) => (signedIn ? this.feed.events$ : EMPTY)),
      share(),
    );

  readonly status$ = this.feed.status$;
  /** Emits when events were missed for good. */
  readonly resyncs$ = this.resyncs.asObservable();
  /** Pages wait for this, so that no change can fall between their first load and the feed. */
  readonly ready$ = this.status$.pipe(
    first((status) => status !== 'idle' && status !== 'connecting'),
    map(() => true),
    timeout({ first: 2000, with: () => of(true) }),
  );

  constructor() {
    this.events$.pipe(takeUntilDestroyed()).subscribe();
    this.status$.pipe(takeUntilDestroyed()).subscribe((status) => {
      // An EventSource does not say why it failed, and the reason may be that the sign-in has ended.
      if (status === 'reconnecting') this.auth.recheck();
      if (status === 'open') this.noteServerIsBack();
    });
  }

  events<E extends ServerEvent>(...types: E['type'][]): Observable<E> {
    return this.events$.pipe(filter((event): event is E => types.includes(event.type)));
  }

  /** Emits when what these events concern may have changed: for a query's `invalidateOn`. */
  changes(...types: string[]): Observable<unknown> {
    return merge(this.events(...types), this.resyncs$);
  }

  /** The feed is the first to know, so nothing else need sit out its wait. */
  private noteServerIsBack(): void {
    if (this.auth.status$.value === 'unconfirmed') this.auth.recheck();
    this.outbox?.retry();
    this.toasts.outdateErrors();
  }
}
