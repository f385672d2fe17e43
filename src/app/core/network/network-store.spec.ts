import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { createQuery } from '@state';
import { marbles, provideStateTesting, record, respond } from '@state/testing';
import { networkInterceptor } from './network-interceptor';
import { NetworkStore } from './network-store';

describe('NetworkStore, with its interceptor', () => {
  const NO_ANSWER = jasmine.objectContaining({ status: 0 });

  function setUp() {
    TestBed.configureTestingModule({
      providers: [provideStateTesting({ interceptors: [networkInterceptor] })],
    });
    const http = TestBed.inject(HttpClient);
    return {
      http,
      store: TestBed.inject(NetworkStore),
      post: () => record(http.post('/api/books', {})),
      arrived: () => TestBed.inject(HttpTestingController).match('/api/books').length,
    };
  }

  it('is marked faulty only while a fault is on, and otherwise leaves requests alone', () => {
    const { store, post } = setUp();
    const faulty = record(store.faulty$);
    store.change({ latency: 250 });
    store.change({ offline: true });
    store.turnOff();

    const call = post();
    respond('POST', '/api/books', 'saved');

    expect(faulty.values).toEqual([false, true, false]);
    expect(call.values).toEqual(['saved']);
  });

  it('holds a request for the latency, and never sends one that is cancelled meanwhile', () => {
    const { store, post, arrived } = setUp();
    store.change({ latency: 500 });
    const counts: number[] = [];
    marbles(({ act }) =>
      act('pc 497ms n - n', {
        p: post,
        c: () => post().stop(),
        n: () => counts.push(arrived()),
      }),
    );
    expect([...counts, arrived()]).toEqual([0, 1, 0]);
  });

  it('keeps the given share of requests from the server', () => {
    const { store, post, arrived } = setUp();
    store.change({ lostRequests: 30 });
    const random = spyOn(Math, 'random');
    const errors = [0, 0.29, 0.3, 0.99].map((roll) => {
      random.and.returnValue(roll);
      return post().error;
    });

    expect(errors).toEqual([NO_ANSWER, NO_ANSWER, undefined, undefined]);
    expect(arrived()).toBe(2);
  });

  for (const status of [201, 422]) {
    it(`lets the server act, and then loses its ${status}`, () => {
      const { store, post } = setUp();
      store.change({ lostAnswers: 100 });
      const call = post();
      expect(call.error).toBeUndefined();

      respond('POST', '/api/books', {}, { status });

      expect(call.values).toEqual([]);
      expect(call.error).toEqual(NO_ANSWER);
    });
  }

  it('fails a query while offline, and loads it again when back', () => {
    const { store, http } = setUp();
    store.change({ offline: true });
    const books = TestBed.runInInjectionContext(() =>
      createQuery({ fetch: () => http.get('/api/books') }),
    );
    const state = record(books());
    expect(state.last?.status).toBe('error');

    store.change({ offline: false });
    respond('GET', '/api/books', ['Emma']);

    expect(state.last?.data).toEqual(['Emma']);
  });
});
