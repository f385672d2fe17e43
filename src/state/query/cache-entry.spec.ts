import { createQuery, derive } from '@state';
import { record } from '@state/testing';
import { NEVER, of } from 'rxjs';
import { inApp, inPage, resetAll, tick, useKit } from '../kit.fixture';
import { manualQuery } from './query.fixture';

describe('a cache entry', () => {
  useKit();

  it('is not settled until the request under way has ended', () => {
    const { query, requests } = manualQuery();
    record(query());
    const waiting = record(query.settled());
    expect(waiting.completed).toBeFalse();
    requests[0].answer('a');
    expect(waiting.completed).toBeTrue();
  });

  it('counts its poll interval from the end of a pending change', () => {
    const { query, requests } = manualQuery({ pollInterval: 1000 });
    record(query());
    requests[0].answer('a');
    const change = query().optimistic(() => 'b');
    tick(5000);
    change.commit();
    expect(requests.length).toBe(1);
    tick(1000);
    expect(requests.length).toBe(2);
  });

  it('takes no answer from a request that was cancelled as it was made', () => {
    const fetches = [() => (resetAll(), of('last user')), () => NEVER];
    const query = inApp(() => createQuery({ fetch: () => fetches.splice(0, 1)[0]() }));
    expect(record(query().select(({ data }) => data)).values).toEqual([undefined]);
  });

  it('acts like a new one once it has expired, and is still the only one for its params', () => {
    const { query, requests } = manualQuery({ gcTime: 1000 });
    const held = query();
    held.set('old');
    tick(1000);
    expect(held.value.status).toBe('loading');
    held.set('new');
    expect([record(query()).last?.data, requests.length]).toEqual(['new', 0]);
  });

  it('expires gcTime after its own last use, whatever the other entries do', () => {
    const { query } = manualQuery<string, string>({ gcTime: 1000 });
    const kept = () => query.cached().map(({ params }) => params);
    for (const name of ['a', 'b', 'c', 'a']) {
      query(name).set(name);
      tick(100);
    }
    tick(699);
    const seen = [0, 1, 99, 1, 99, 1].map((ms) => {
      tick(ms);
      return kept().join('');
    });
    expect(seen).toEqual(['abc', 'ac', 'ac', 'a', 'a', '']);
  });

  it('owes no request for a return to the page that it did not watch', () => {
    const { query, requests } = manualQuery({ staleTime: 1000 });
    query().set('old');
    tick(1000);
    window.dispatchEvent(new Event('focus'));
    query().set('new');
    record(query());
    expect(requests.length).toBe(0);
  });

  it('still owes its request when data is set after an invalidation, or a request that was left', () => {
    const { query, open } = manualQuery<string, number>();
    query(1).invalidate();
    record(query(2)).stop();
    for (const id of [1, 2]) {
      query(id).set('seed');
      record(query(id));
    }
    expect(open()).toEqual([1, 2]);
  });

  it('keeps its data for a late reader after its injector has gone, and can still be outdated', () => {
    const [query, leave] = inPage(() => createQuery({ fetch: () => of('data') }));
    record(query().load());
    leave();
    expect(record(query().load()).values).toEqual(['data']);
    query.invalidate();
    expect(record(query().load()).values).toEqual([]);
  });

  it('needs no structuredClone for primitive params', () => {
    spyOn(window, 'structuredClone').and.throwError('missing');
    const { query, open } = manualQuery<string, number>();
    record(query(1));
    expect(open()).toEqual([1]);
  });

  it('shows a write to what is derived from it, even unwatched', () => {
    const { query } = manualQuery();
    const data$ = derive([query()], ({ data }) => data);
    expect(data$.value).toBeUndefined();
    query().set('a');
    expect(data$.value).toBe('a');
  });
});
