import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { provideStateTesting } from '@state/testing';
import { asyncScheduler, Observable, Subscriber } from 'rxjs';

/** Gives each spec of a suite a TestBed and a fake clock. Returns what reaches ErrorHandler. */
export function useKit(options?: { retries: boolean }) {
  const reported: unknown[] = [];
  beforeEach(() => {
    reported.length = 0;
    jasmine.clock().install().mockDate(new Date('2030-01-01T00:00:00Z'));
    const handler = { handleError: (error: unknown) => reported.push(error) };
    TestBed.configureTestingModule({
      providers: [provideStateTesting(options), { provide: ErrorHandler, useValue: handler }],
    });
  });
  afterEach(() => jasmine.clock().uninstall());
  return reported;
}

export const inApp = <T>(create: () => T) => TestBed.runInInjectionContext(create);
export const resetAll = () => TestBed.inject(StateRegistry).resetAll();
export const tick = (ms: number) => jasmine.clock().tick(ms);
export const errorLike = (message: RegExp) =>
  jasmine.objectContaining({ message: jasmine.stringMatching(message) });

export function raise(error: unknown = new Error('boom')): never {
  throw error;
}

/** Creates something in an injector of its own, as a page's service would be. */
export function inPage<T>(create: () => T) {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  return [runInInjectionContext(injector, create), () => injector.destroy()] as const;
}

/** Counts the RxJS timers that are started from now on and have not ended. */
export function countTimers() {
  const schedule = spyOn(asyncScheduler, 'schedule').and.callThrough();
  return () => schedule.calls.all().filter((call) => !call.returnValue.closed).length;
}

export class ManualRequest<A, R> {
  constructor(
    readonly arg: A,
    private readonly subscriber: Subscriber<R>,
  ) {}

  get open() {
    return !this.subscriber.closed;
  }

  answer(value: R) {
    this.subscriber.next(value);
    this.subscriber.complete();
  }

  fail(error: unknown = new Error('failed')) {
    this.subscriber.error(error);
  }
}

/** A server whose requests the spec answers by hand. */
export function manual<R, A = void>() {
  const requests: ManualRequest<A, R>[] = [];
  const send = (arg: A) =>
    new Observable<R>((subscriber) => void requests.push(new ManualRequest(arg, subscriber)));
  return { requests, send, open: () => requests.filter(({ open }) => open).map(({ arg }) => arg) };
}
