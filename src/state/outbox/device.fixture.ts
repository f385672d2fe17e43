import {
  createEnvironmentInjector,
  DOCUMENT,
  EnvironmentInjector,
  ErrorHandler,
  Injector,
  Provider,
  runInInjectionContext,
  ɵINJECTOR_SCOPE,
} from '@angular/core';
import { OfflineUser, Outbox, provideOffline, provideOfflineUser, StateRegistry } from '@state';
import { TestStorage } from '@state/testing';
import { BehaviorSubject, NEVER, Observable, startWith, Subject, Subscriber } from 'rxjs';
import { MemoryPlatform } from '../testing/memory-platform';
import { OfflinePlatform, PLATFORM } from './platform';

/** Tabs that share a disk and a lock. Each thing that a browser does in its own time is a `task`. */
export class Device {
  readonly disk = new MemoryPlatform();
  readonly local = new TestStorage();
  readonly tabs: DeviceTab[] = [];
  readonly reported: unknown[] = [];
  readonly navigator = { onLine: true };
  /** Those who want the lock. The first has it, or is about to. */
  readonly lockQueue: { tab: DeviceTab; subscriber: Subscriber<'locked'> }[] = [];
  hasLocks = true;

  open(user: OfflineUser | null = { id: 'ann', signedIn: true }) {
    return new DeviceTab(this, user);
  }

  setOnline(online: boolean) {
    this.navigator.onLine = online;
    for (const tab of this.tabs) tab.window.dispatchEvent(new Event(online ? 'online' : 'offline'));
  }

  /** Runs the tasks of all tabs until none is left. */
  settle(afterEach = () => undefined as void) {
    for (let count = 0; ; count++) {
      const tab = this.tabs.find(({ tasks }) => tasks.length);
      if (!tab) return;
      if (count > 2000) throw new Error('The tabs never come to rest.');
      tab.step();
      afterEach();
    }
  }
}

export class DeviceTab {
  readonly tasks: (() => void)[] = [];
  private readonly user: BehaviorSubject<OfflineUser | null>;
  readonly window: EventTarget;
  private readonly news = new Subject<void>();
  private readonly app: EnvironmentInjector;

  /** With `real`, it uses the browser's own IndexedDB, and what `window` gives it. */
  constructor(
    private readonly device: Device,
    user: OfflineUser | null,
    real?: { database: string; window: object },
  ) {
    const { local, navigator, reported, tabs } = device;
    this.user = new BehaviorSubject(user);
    const parts = { localStorage: local, navigator, ...real?.window };
    this.window = Object.assign(new EventTarget(), parts);
    const page = Object.assign(new EventTarget(), { defaultView: this.window });
    const platform: Provider = real ? [] : { provide: PLATFORM, useValue: this.platform() };
    tabs.push(this);
    this.app = createEnvironmentInjector(
      [
        { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
        { provide: DOCUMENT, useValue: page },
        { provide: ErrorHandler, useValue: { handleError: (e: unknown) => reported.push(e) } },
        provideOffline({ database: real?.database }),
        provideOfflineUser(() => this.user),
        platform,
      ],
      Injector.NULL as EnvironmentInjector,
    );
    this.registry.resetByOtherTab$.subscribe(() => this.user.next(null));
  }

  get outbox() {
    return this.app.get(Outbox);
  }

  get registry() {
    return this.app.get(StateRegistry);
  }

  get userId() {
    return this.user.value?.id;
  }

  setUser(user: OfflineUser | null) {
    this.user.next(user);
  }

  create<T>(make: () => T) {
    return runInInjectionContext(this.app, make);
  }

  step() {
    this.tasks.shift()?.();
  }

  /** Whatever it had begun and not finished is never finished. */
  crash() {
    this.device.tabs.splice(this.device.tabs.indexOf(this), 1);
    this.app.destroy();
    this.tasks.length = 0;
  }

  private platform(): OfflinePlatform {
    const { disk, tabs, hasLocks } = this.device;
    return {
      editLog: (above, decide) => this.slowly(disk.editLog(above, decide)),
      editCache: (decide) => this.slowly(disk.editCache(decide)),
      readCache: (key) => this.slowly(disk.readCache(key)),
      announce: () => tabs.forEach((tab) => tab !== this && tab.tasks.push(() => tab.news.next())),
      news$: this.news,
      turn$: hasLocks ? this.lock() : NEVER.pipe(startWith('unlocked' as const)),
    };
  }

  /** One task runs the transaction, and a later one tells of its end. */
  private slowly<T>(transaction$: Observable<T>) {
    return new Observable<T>((subscriber) => {
      const run = () =>
        transaction$.subscribe({
          next: (value) => this.tasks.push(() => (subscriber.next(value), subscriber.complete())),
          error: (error) => this.tasks.push(() => subscriber.error(error)),
        });
      this.tasks.push(run);
    });
  }

  private lock() {
    const queue = this.device.lockQueue;
    const grant = ([first] = queue) => first?.tab.tasks.push(() => first.subscriber.next('locked'));
    return new Observable<'locked'>((subscriber) => {
      const request = { tab: this as DeviceTab, subscriber };
      if (queue.push(request) === 1) grant();
      return () => {
        const index = queue.indexOf(request);
        queue.splice(index, 1);
        if (index === 0) grant();
      };
    });
  }
}
