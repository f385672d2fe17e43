import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { createCommand, createQuery } from '@state';
import { record, respond } from '@state/testing';
import { inApp, manual, resetAll, tick, useKit } from '../kit.fixture';
import { backoff } from './retry';

describe('retries', () => {
  useKit({ retries: true });
  const get = () => TestBed.inject(HttpClient).get('/a');
  const waiting = () =>
    TestBed.inject(HttpTestingController)
      .match(() => true)
      .filter((r) => !r.cancelled).length;
  const watch = () => record(inApp(() => createQuery({ fetch: get }))());
  const refuse = (status: number, headers?: Record<string, string>) =>
    respond('GET', '/a', null, { status, headers });

  for (const status of [0, 408, 429, 500, 503]) {
    it(`succeed after a ${status}, without showing it`, () => {
      const seen = watch();
      refuse(status);
      tick(1000);
      respond('GET', '/a', 'ok');
      expect(seen.values.map((state) => state.status)).toEqual(['loading', 'success']);
    });
  }

  it('are not tried for a 404, or for an error that is not from HTTP', () => {
    const { send, requests } = manual();
    const seen = [watch(), record(inApp(() => createQuery({ fetch: send }))())];
    refuse(404);
    requests[0].fail(null);
    tick(60_000);
    expect([waiting(), requests.length, ...seen.map(({ last }) => last?.status)]).toEqual([
      0,
      1,
      'error',
      'error',
    ]);
  });

  it('wait longer each time, and stop after three', () => {
    spyOn(Math, 'random').and.returnValue(0);
    const seen = watch();
    for (const delay of [1000, 2000, 4000]) {
      refuse(500);
      tick(delay - 1);
      expect(waiting()).toBe(0);
      tick(1);
    }
    refuse(500);
    expect(seen.last?.status).toBe('error');
  });

  it('are spread by chance, and capped', () => {
    spyOn(Math, 'random').and.returnValues(0, 1, 0);
    expect([backoff(1), backoff(1), backoff(50)]).toEqual([1000, 500, 30_000]);
  });

  for (const [header, delay] of [
    ['20', 20_000],
    ['Tue, 01 Jan 2030 00:00:20 GMT', 20_000],
    ['soon', 1000],
    ['0', 1000],
  ] as const) {
    it(`wait ${delay} ms on Retry-After: ${header}`, () => {
      spyOn(Math, 'random').and.returnValue(0);
      watch();
      refuse(429, { 'Retry-After': header });
      tick(delay - 1);
      expect(waiting()).toBe(0);
      tick(1);
      expect(waiting()).toBe(1);
    });
  }

  it('are off for a command unless it asks', () => {
    const outcomes = [undefined, 1].map((retry) => {
      const outcome = record(inApp(() => createCommand({ run: get, retry }))());
      refuse(503);
      tick(1000);
      if (retry) respond('GET', '/a', 'ok');
      return outcome.last?.status;
    });
    expect(outcomes).toEqual(['error', 'success']);
  });

  it('end when the watcher leaves, and on resetAll', () => {
    const watcher = watch();
    refuse(500);
    watcher.stop();
    const outcome = record(inApp(() => createCommand({ run: get, retry: 3 }))());
    refuse(500);
    resetAll();
    tick(60_000);
    expect([waiting(), outcome.last]).toEqual([0, { status: 'cancelled' }]);
  });
});
