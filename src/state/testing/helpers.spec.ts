import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { createQuery, createStore } from '@state';
import { marbles, probe, record, respond, TestFeed } from '@state/testing';
import { NEVER, of, throwError } from 'rxjs';
import { inApp, raise, useKit } from '../kit.fixture';

describe('the testing helpers', () => {
  useKit();
  const get = <T>(params = {}) => TestBed.inject(HttpClient).get<T>('/a', { params });

  describe('record', () => {
    const leaked$ = probe(NEVER);
    afterAll(() => expect([leaked$.total > 0, leaked$.open]).toEqual([true, 0]));

    it('collects the first value too, and is cleaned up after the spec', () => {
      const store = inApp(() => createStore(1));
      const seen = record(store);
      record(leaked$);
      store.set(2);
      expect([seen.values, seen.last, seen.completed, leaked$.open]).toEqual([[1, 2], 2, false, 1]);
      expect([record(of(1)).completed, record(throwError(() => 'no')).error]).toEqual([true, 'no']);
    });
  });

  describe('marbles', () => {
    it('shows the first value, even when the action comes at frame 0', () =>
      marbles(({ act, expectObservable }) => {
        const store = inApp(() => createStore('1'));
        act('a 1s b|', { a: () => store.set('2'), b: () => store.set('3') });
        expectObservable(store).toBe('(12) 997ms 3');
      }));

    it('fails on an action that throws or is missing', () => {
      expect(() => marbles(({ act }) => act('-a', { a: () => raise() }))).toThrowError('boom');
      expect(() => marbles(({ act }) => act('-a', {}))).toThrowError(/no action for "a"/);
    });
  });

  describe('respond', () => {
    it('answers with a plain boolean', () => {
      const isAdmin$ = inApp(() => createQuery({ fetch: () => get<boolean>() }))().select(
        ({ data }) => data ?? false,
      );
      const seen = record(isAdmin$);
      respond('GET', '/a', true);
      expect(seen.values).toEqual([false, true]);
    });

    it('answers the live request, not a cancelled one, with a copy of the body', () => {
      record(get()).stop();
      const seen = record(get({ page: 2 }));
      const body = { n: 1 };
      expect(respond('GET', '/a', body).request.params.get('page')).toBe('2');
      expect(seen.values).toEqual([body]);
      expect(seen.last).not.toBe(body);
    });

    it('says what it found instead', () => {
      [1, 2].forEach((page) => record(get({ page })));
      expect(() => respond('PUT', '/a')).toThrowError(
        /PUT \/a, found 0. Other requests: GET \/a\?page=1, GET \/a\?page=2/,
      );
      expect(() => respond('GET', '/a')).toThrowError(/found 2. Other requests: none/);
    });
  });

  it('turn retries off, even for a query that asks for them', () => {
    const seen = record(inApp(() => createQuery({ fetch: () => get(), retry: 5 }))());
    respond('GET', '/a', null, { status: 503 });
    expect(seen.last?.status).toBe('error');
  });

  it('say so when a spec pushes to a feed that nobody listens to', () => {
    expect(() => TestBed.inject(TestFeed).push('a')).toThrowError(
      /subscribe to its events\$ first/,
    );
  });
});
