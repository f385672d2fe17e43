import { createQuery, derive } from '@state';
import { record } from '@state/testing';
import { NEVER, of } from 'rxjs';
import { inApp, resetAll, tick, useKit } from '../kit.fixture';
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

  it('shows a write to what is derived from it, even unwatched', () => {
    const { query } = manualQuery();
    const data$ = derive([query()], ({ data }) => data);
    expect(data$.value).toBeUndefined();
    query().set('a');
    expect(data$.value).toBe('a');
  });
});
