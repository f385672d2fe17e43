import { DOCUMENT, inject, InjectionToken, PLATFORM_ID } from '@angular/core';
import {
  defer,
  EMPTY,
  filter,
  fromEvent,
  merge,
  Observable,
  startWith,
  switchMap,
  take,
} from 'rxjs';
import { BACKGROUND } from './background';

/** The events after which a page may be newly shown, online or offline. */
const CHANGES = ['visibilitychange', 'pageshow', 'online', 'offline'];

/** The kit's one way to the browser's page and its network. */
export class BrowserPage {
  readonly #document = inject(DOCUMENT);
  readonly #background = inject(BACKGROUND);

  /** Whether this is server rendering, whose document has a window that is no browser's. */
  readonly isServer = inject(PLATFORM_ID, { optional: true }) === 'server';
  readonly window = this.isServer ? null : this.#document.defaultView;

  /** Emits whenever `hidden` or `online` may have changed. */
  readonly changes$ = this.events(...CHANGES);

  /** Emits when the user comes back to the page. */
  readonly focus$ = this.events('focus', 'visibilitychange').pipe(filter(() => !this.hidden));

  /** Emits when the network has come back. If the page is hidden then, it waits until it shows. */
  readonly reconnects$ = defer(() => {
    let wasOnline = this.online;
    // A page that was frozen, as in the back-forward cache, missed the event itself.
    const isReconnect = (event: Event): boolean => {
      const cameBack = event.type === 'online' || (this.online && !wasOnline);
      wasOnline = this.online;
      return cameBack;
    };
    return this.changes$.pipe(filter(isReconnect));
  }).pipe(switchMap(() => this.once(() => !this.hidden)));

  get hidden(): boolean {
    return !!this.window && this.#document.hidden;
  }

  /** False only if the browser knows that it has no network. */
  get online(): boolean {
    return this.window?.navigator?.onLine !== false;
  }

  /** The window's events of these types, and the document's `visibilitychange`. */
  events<E extends Event>(...types: string[]): Observable<E> {
    const { window } = this;
    if (!window) return EMPTY;
    const listen = (type: string): Observable<E> =>
      fromEvent<E>(type === 'visibilitychange' ? this.#document : window, type);
    return this.#background.run(merge(...types.map(listen)));
  }

  /** Emits as soon as a condition on `hidden` and `online` holds: at once, if it does now. */
  once(condition: () => boolean): Observable<unknown> {
    return this.changes$.pipe(startWith(null), filter(condition), take(1));
  }
}

export const PAGE = /* @__PURE__ */ new InjectionToken('Page', {
  factory: () => new BrowserPage(),
});
