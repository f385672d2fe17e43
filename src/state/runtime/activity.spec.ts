import { TestBed } from '@angular/core/testing';
import { createCommand, createQuery, derive, StateActivity } from '@state';
import { record } from '@state/testing';
import { fakeBrowser } from '../browser.fixture';
import { inPage, manual, resetAll, tick, useKit } from '../kit.fixture';

describe('StateActivity', () => {
  useKit({ retries: true });

  function setUp() {
    const { fetching$, saving$, retrying$ } = TestBed.inject(StateActivity);
    const seen = record(derive([fetching$, saving$, retrying$], (...counts) => counts.join(' ')));
    const { send, requests } = manual<void, number>();
    const [{ query, save }, leave] = inPage(() => ({
      query: createQuery({ fetch: send }),
      save: createCommand({ run: send, retry: 1 }),
    }));
    return { seen, requests, query, save, leave };
  }

  it('counts the entries that fetch, and the calls that wait or run', () => {
    const { seen, requests, query, save } = setUp();
    [1, 1, 2].forEach((id) => record(query(id)));
    [1, 2].forEach((id) => save(id));
    expect(seen.last).toBe('2 2 0');
    for (const request of requests) request.answer();
    expect(seen.last).toBe('0 0 0');
  });

  it('counts a request as retrying from its first failure to its end', () => {
    const { seen, requests, query } = setUp();
    record(query(1));
    for (const attempt of [0, 1]) {
      requests[attempt].fail({ status: 503 });
      tick(2000);
    }
    expect(seen.values).toEqual(['0 0 0', '1 0 0', '1 0 1']);
    requests[2].answer();
    expect(seen.last).toBe('0 0 0');
  });

  it('does not count what was cancelled', () => {
    const { seen, requests, query, save, leave } = setUp();
    record(query(1));
    save(1);
    requests.forEach((request) => request.fail({ status: 503 }));
    expect(seen.last).toBe('1 1 2');
    leave();
    resetAll();
    expect(seen.last).toBe('0 0 0');
  });

  it('tells whether the browser is online', () => {
    const { goOffline, goOnline, hide } = fakeBrowser();
    const seen = record(TestBed.inject(StateActivity).online$);
    [goOffline, hide, goOnline].forEach((step) => step());
    expect(seen.values).toEqual([true, false, true]);
  });
});
