import {
  createEnvironmentInjector,
  DOCUMENT,
  EnvironmentInjector,
  ErrorHandler,
  Injector,
  runInInjectionContext,
  ɵINJECTOR_SCOPE,
} from '@angular/core';
import { StateRegistry } from '@state';
import { TestStorage } from '@state/testing';

/** Tabs that share one local storage. Each hears of the others' writes only when the spec says. */
export class Browser {
  readonly storage = new TestStorage();
  readonly tabs = new Set<Tab>();
  readonly reported: unknown[] = [];

  /** Pass the session storage of a tab that has closed, to reload it. */
  openTab(session = new TestStorage()) {
    return new Tab(this, session);
  }
}

export class Tab {
  readonly local: Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;
  readonly window: EventTarget;
  /** The `storage` events that it has yet to get. */
  readonly inbox: { key: string; newValue: string | null }[] = [];
  private readonly app: EnvironmentInjector;

  constructor(
    private readonly browser: Browser,
    readonly session: TestStorage,
  ) {
    const { storage, tabs, reported } = browser;
    const write = (key: string, newValue: string | null) => {
      if (storage.getItem(key) === newValue) return;
      if (newValue === null) storage.removeItem(key);
      else storage.setItem(key, newValue);
      for (const tab of tabs) if (tab !== this) tab.inbox.push({ key, newValue });
    };
    this.local = {
      getItem: (key) => storage.getItem(key),
      setItem: write,
      removeItem: (key) => write(key, null),
      key: (index) => storage.key(index),
      get length() {
        return storage.length;
      },
    };
    const storages = { localStorage: this.local, sessionStorage: session };
    this.window = Object.assign(new EventTarget(), storages);
    const page = Object.assign(new EventTarget(), { defaultView: this.window });
    this.app = createEnvironmentInjector(
      [
        { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
        { provide: DOCUMENT, useValue: page },
        { provide: ErrorHandler, useValue: { handleError: (e: unknown) => reported.push(e) } },
      ],
      Injector.NULL as EnvironmentInjector,
    );
    tabs.add(this);
  }

  get registry() {
    return this.app.get(StateRegistry);
  }

  create<T>(make: () => T) {
    return runInInjectionContext(this.app, make);
  }

  /** Delivers the oldest events, or all of them. */
  hear(count = Infinity) {
    for (const event of this.inbox.splice(0, count)) {
      this.dispatch('storage', { ...event, storageArea: this.local });
    }
  }

  /** Comes back from the back-forward cache, where it has missed every event. */
  wake() {
    this.inbox.length = 0;
    this.dispatch('pageshow', { persisted: true });
  }

  close() {
    this.dispatch('pagehide');
    this.browser.tabs.delete(this);
    this.app.destroy();
  }

  private dispatch(type: string, fields = {}) {
    this.window.dispatchEvent(Object.assign(new Event(type), fields));
  }
}
