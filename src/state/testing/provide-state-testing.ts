import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { EnvironmentProviders, inject, Provider } from '@angular/core';
import { NO_RETRIES } from '../runtime/retry';
import { CONNECT } from '../feed/feed';
import { PLATFORM } from '../outbox/platform';
import { offlineParts } from '../outbox/provide-offline';
import { StoredOutbox } from '../outbox/stored-outbox';
import { STORAGES } from '../runtime/storage';
import { MemoryPlatform } from './memory-platform';
import { TestFeed } from './test-feed';
import { TestStorage } from './test-storage';

/**
 * Everything that a store's spec needs: `HttpTestingController`, `TestStorage` for `localStorage`,
 * `TestFeed` for the event stream, memory for IndexedDB, and no retries unless `retries` is true.
 */
export function provideStateTesting(
  options: { interceptors?: HttpInterceptorFn[]; retries?: boolean } = {},
): (Provider | EnvironmentProviders)[] {
  return [
    provideHttpClient(withInterceptors(options.interceptors ?? [])),
    provideHttpClientTesting(),
    { provide: NO_RETRIES, useValue: !options.retries },
    TestStorage,
    {
      provide: STORAGES,
      useFactory: (storage: TestStorage) => [() => storage],
      deps: [TestStorage],
    },
    offlineParts(() => inject(StoredOutbox).start()),
    { provide: PLATFORM, useFactory: () => new MemoryPlatform() },
    TestFeed,
    {
      provide: CONNECT,
      useFactory: () => {
        const feed = inject(TestFeed);
        return (url: string) => feed.connect(url);
      },
    },
  ];
}
