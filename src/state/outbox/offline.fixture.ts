import { ErrorHandler, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { OfflineUser, Outbox, provideOfflineUser } from '@state';
import { TestBrowser, TestBrowserOptions } from '@state/testing';
import { BehaviorSubject } from 'rxjs';
import { MemoryPlatform } from '../testing/memory-platform';
import { PLATFORM } from './platform';

/** Gives each spec of a suite a fake clock. */
export function useClock() {
  beforeEach(() => jasmine.clock().install().mockDate(new Date('2030-01-01T00:00:00Z')));
  afterEach(() => jasmine.clock().uninstall());
}

/** A browser in which Ann is signed in, unless the app is `anonymous`. */
export function openBrowser(options: TestBrowserOptions & { anonymous?: boolean } = {}) {
  const reported: unknown[] = [];
  const user = new BehaviorSubject<OfflineUser | null>({ id: 'ann', signedIn: true });
  const providers: Provider[] = [
    { provide: ErrorHandler, useValue: { handleError: (error: unknown) => reported.push(error) } },
    options.anonymous ? [] : provideOfflineUser(() => user),
  ];
  const browser = new TestBrowser({ ...options, providers });
  const open = () => browser.http.match(() => true).filter(({ cancelled }) => !cancelled);
  /** The one request that has been sent since the last look. */
  const sent = () => {
    const requests = open();
    if (requests.length === 1) return requests[0];
    throw new Error(`Expected one request, and found ${requests.length}.`);
  };
  const fail = (status: number, headers = {}, body: object | null = null) => {
    if (status) sent().flush(body, { status, statusText: 'As told', headers });
    else sent().error(new ProgressEvent('error'));
  };
  const setUser = (id: string | null, signedIn = true) => user.next(id ? { id, signedIn } : null);
  return { browser, reported, open, sent, fail, setUser };
}

export const outbox = () => TestBed.inject(Outbox);
export const statuses = () => outbox().calls$.value.map(({ status }) => status);
export const disk = () => TestBed.inject(PLATFORM) as MemoryPlatform;
