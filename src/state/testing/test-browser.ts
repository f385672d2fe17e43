import { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { EnvironmentProviders, Provider, ProviderToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, filter, merge, Observable, Subject, throwError } from 'rxjs';
import { PLATFORM } from '../outbox/platform';
import { OfflineOptions, provideOffline } from '../outbox/provide-offline';
import { BrowserPage, PAGE } from '../runtime/page';
import { MemoryPlatform } from './memory-platform';
import { provideStateTesting } from './provide-state-testing';
import { TestStorage } from './test-storage';

export interface TestBrowserOptions {
  /** The spec's own providers. They are provided again after each reload. */
  readonly providers?: readonly (Provider | EnvironmentProviders)[];
  readonly interceptors?: readonly HttpInterceptorFn[];
  /** What the app gives `provideOffline()`. */
  readonly offline?: OfflineOptions;
}

/**
 * Sets TestBed up as `provideStateTesting()` does, for an app that can go offline and be reloaded.
 * What it stores is in memory, and lasts as long as this object.
 *
 * @example
 * const browser = new TestBrowser();
 * browser.goOffline();
 * TestBed.inject(BooksStore).add({ title: 'Emma' });
 * await browser.reload(BooksStore);
 * browser.goOnline();
 * browser.http.expectOne({ method: 'POST' });
 */
export class TestBrowser {
  readonly #platform = new MemoryPlatform();
  readonly #storage = new TestStorage();
  readonly #events = new Subject<Event>();
  #online = true;

  constructor(private readonly options: TestBrowserOptions = {}) {
    this.#open();
  }

  /** The requests of the app as it is now. A reload abandons those from before. */
  get http(): HttpTestingController {
    return TestBed.inject(HttpTestingController);
  }

  /** Requests now fail as they do with no network, and never reach `http`. */
  goOffline(): void {
    this.#online = false;
    this.#events.next(new Event('offline'));
  }

  goOnline(): void {
    this.#online = true;
    this.#events.next(new Event('online'));
  }

  /** Makes IndexedDB fail, as it does when it is full or blocked, or with no argument work again. */
  breakStorage(how?: 'full' | 'blocked'): void {
    const names = { full: 'QuotaExceededError', blocked: 'SecurityError' };
    this.#platform.fault = how && new DOMException(`Storage is ${how}.`, names[how]);
  }

  /** Ends the app and starts it anew. It resolves once `service` has taken up its waiting calls. */
  async reload<T>(service: ProviderToken<T>): Promise<T> {
    this.#events.next(new Event('pagehide'));
    TestBed.resetTestingModule();
    this.#open();
    const instance = TestBed.inject(service);
    await Promise.resolve();
    return instance;
  }

  #open(): void {
    const { providers = [], interceptors = [], offline } = this.options;
    const network: HttpInterceptorFn = (request, next) =>
      this.#online
        ? next(request)
        : throwError(() => new HttpErrorResponse({ status: 0, url: request.url }));

    TestBed.configureTestingModule({
      providers: [
        provideStateTesting({ interceptors: [...interceptors, network] }),
        provideOffline(offline),
        { provide: PLATFORM, useValue: this.#platform },
        { provide: TestStorage, useValue: this.#storage },
        { provide: PAGE, useFactory: () => new TestPage(() => this.#online, this.#events) },
        providers,
      ],
    });
  }
}

/** The real page, with a network that the spec decides on. */
class TestPage extends BrowserPage {
  constructor(
    private readonly isOnline: () => boolean,
    private readonly events$: Observable<Event>,
  ) {
    super();
  }

  override get online(): boolean {
    return this.isOnline();
  }

  override events<E extends Event>(...types: string[]): Observable<E> {
    // Deferred, since the base class asks before this one has its fields.
    const ours$ = defer(() => this.events$).pipe(filter(({ type }) => types.includes(type)));
    return merge(super.events<E>(...types), ours$ as Observable<E>);
  }
}
