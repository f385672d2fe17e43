import {
  EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  Provider,
} from '@angular/core';
import { ShelfOptions, SHELVES } from '../runtime/offline-shelf';
import { Outbox } from '../runtime/outbox';
import { ChannelHandler, CHANNELS } from '../runtime/outbox-channel';
import { BrowserPlatform } from './browser-platform';
import type { FeatureLoader } from './features';
import { PLATFORM } from './platform';
import { Shelves } from './shelves';
import { StoredOutbox } from './stored-outbox';

export interface OfflineOptions {
  /**
   * For each offline command or collection, by its name, the way to its service. Calls that wait
   * are then sent after a reload even if the user does not open their page.
   */
  readonly features?: Readonly<Record<string, FeatureLoader>>;
  /** About how many bytes all cached data may take. The oldest goes first. 20 MB unless set. */
  readonly cacheSize?: number;
  /** The name of the IndexedDB database: for apps that share an origin. `state-offline` unless set. */
  readonly database?: string;
}

const OPTIONS = /* @__PURE__ */ new InjectionToken<OfflineOptions[]>('Offline options');

/** The options of all calls of `provideOffline`, together. */
function injectOptions(): Required<OfflineOptions> {
  return (inject(OPTIONS, { optional: true }) ?? []).reduce<Required<OfflineOptions>>(
    (all, more) => ({ ...all, ...more, features: { ...all.features, ...more.features } }),
    { features: {}, cacheSize: 20_000_000, database: 'state-offline' },
  );
}

/**
 * Starts the outbox and the stored cache, which offline commands, collections and queries need.
 * It may be given more than once in the app's providers: the features add up.
 *
 * @example
 * provideOffline({ features: { books: () => import('./books-store').then((m) => m.BooksStore) } })
 */
export function provideOffline(options: OfflineOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: OPTIONS, useValue: options, multi: true },
    { provide: PLATFORM, useFactory: () => new BrowserPlatform(injectOptions().database) },
    offlineParts(),
    provideEnvironmentInitializer(() => {
      // Also the shelves, since a sign-out must clear them even if no offline query is open.
      inject(Shelves);
      inject(StoredOutbox).start();
    }),
  ]);
}

/** All but the platform. `onUse` runs when the first offline command, collection or query is made. */
export function offlineParts(onUse?: () => void): Provider[] {
  return [
    { provide: StoredOutbox, useFactory: () => new StoredOutbox(injectOptions().features) },
    { provide: Shelves, useFactory: () => new Shelves(injectOptions().cacheSize) },
    { provide: Outbox, useExisting: StoredOutbox },
    {
      provide: CHANNELS,
      useFactory: () => {
        const outbox = inject(StoredOutbox);
        onUse?.();
        return (handler: ChannelHandler) => outbox.open(handler);
      },
    },
    {
      provide: SHELVES,
      useFactory: () => {
        const shelves = inject(Shelves);
        onUse?.();
        return (shelf: ShelfOptions) => shelves.open(shelf);
      },
    },
  ];
}
