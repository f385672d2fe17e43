import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { EnvironmentProviders, inject, Provider } from '@angular/core';
import { NO_RETRIES } from '../runtime/retry';
import { CONNECT } from '../feed/feed';
import { STORAGES } from '../runtime/storage';
import { TestFeed } from './test-feed';
import { TestStorage } from './test-storage';

/**
 * Everything that a store's spec needs: `HttpTestingController`, `TestStorage` for `localStorage`,
 * `TestFeed` for the event stream, and no retries unless `retries` is true.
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
