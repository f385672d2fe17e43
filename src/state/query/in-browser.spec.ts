import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { createCommand, provideStateDefaults } from '@state';
import { record } from '@state/testing';
import { fakeBrowser, moveClock } from '../browser.fixture';
import { inApp, manual, tick, useKit } from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

const MINUTE = 60_000;
const OFFLINE = new HttpErrorResponse({ status: 0 });
const refusal = (headers: Record<string, string>) =>
  new HttpErrorResponse({ status: 429, headers: new HttpHeaders(headers) });

describe('a query in a browser', () => {
  useKit({ retries: true });

  describe('when the network returns', () => {
    function setUp() {
      const browser = fakeBrowser();
      browser.goOffline();
      const server = manualQuery({ refetchOnFocus: false, retry: 0 });
      record(server.query());
      return { ...browser, ...server };
    }

    it('reloads once the tab shows, if it was hidden then', () => {
      const { requests, hide, show, goOnline } = setUp();
      requests[0].fail(OFFLINE);
      hide();
      goOnline();
      expect(requests.length).toBe(1);
      show();
      expect(requests.length).toBe(2);
    });

    it('asks again if the request that was under way then fails, and only once', () => {
      const { query, requests, goOnline } = setUp();
      goOnline();
      requests[0].fail(OFFLINE);
      requests[1].fail(OFFLINE);
      expect([requests.length, brief(query().value)]).toEqual([2, 'error']);
    });

    it('asks for nothing more if that request succeeds', () => {
      const { requests, goOnline } = setUp();
      goOnline();
      requests[0].answer('a');
      expect(requests.length).toBe(1);
    });

    it('reloads after a pending change that it had to wait for', () => {
      const { query, requests, goOnline, open } = setUp();
      requests[0].fail(OFFLINE);
      const change = query().optimistic((text) => text);
      goOnline();
      change.rollback();
      expect(open().length).toBe(1);
    });

    it('notices it when a frozen page, which got no event, is shown again', () => {
      const { requests, now } = setUp();
      requests[0].fail(OFFLINE);
      now.online = true;
      window.dispatchEvent(new Event('pageshow'));
      expect(requests.length).toBe(2);
    });
  });

  describe('polling', () => {
    function requestsOver(minutes: number, requests: { answer(text: string): void }[]) {
      for (let minute = 0; minute < minutes; minute++) {
        requests.at(-1)?.answer('a');
        tick(MINUTE);
      }
      return requests.length;
    }

    it('goes on in a hidden tab unless told otherwise', () => {
      const { query, requests } = manualQuery({ pollInterval: MINUTE });
      record(query());
      fakeBrowser().hide();
      expect(requestsOver(10, requests)).toBe(11);
    });

    for (const [leave, comeBack] of [
      ['hide', 'show'],
      ['goOffline', 'goOnline'],
    ] as const) {
      it(`rests from ${leave} to ${comeBack} with pollInBackground off, and catches up once`, () => {
        TestBed.configureTestingModule({
          providers: [provideStateDefaults({ query: { pollInBackground: false } })],
        });
        const browser = fakeBrowser();
        const { query, requests } = manualQuery({ pollInterval: MINUTE });
        record(query());
        browser[leave]();
        expect(requestsOver(10, requests)).toBe(1);
        browser[comeBack]();
        requests[1].answer('b');
        expect(requests.length).toBe(2);
        expect(requestsOver(1, requests)).toBe(3);
      });
    }

    it('catches up on data that is never stale, and not before a poll was missed', () => {
      const { hide, show } = fakeBrowser();
      const options = { pollInterval: MINUTE, pollInBackground: false, staleTime: Infinity };
      const { query, requests } = manualQuery(options);
      record(query());
      requests[0].answer('a');
      const counts = [MINUTE - 1, 1].map((ms) => (hide(), tick(ms), show(), requests.length));
      expect(counts).toEqual([1, 2]);
    });
  });

  describe('told to stay away', () => {
    it('shows a long wait as a failure at once, and asks nothing of its own until it is over', () => {
      const { show, goOnline } = fakeBrowser();
      const { query, requests } = manualQuery({ pollInterval: MINUTE });
      const first = record(query());
      requests[0].fail(refusal({ 'Retry-After': '3600' }));
      expect(brief(query().value)).toBe('error');
      tick(2 * MINUTE);
      show();
      goOnline();
      first.stop();
      expect(record(query().select(brief)).values).toEqual(['error']);
      tick(58 * MINUTE - 1);
      expect(requests.length).toBe(1);
      tick(1);
      expect(requests.length).toBe(2);
    });

    it('holds a poll for a short wait too', () => {
      const { query, requests } = manualQuery({ pollInterval: 1000, retry: 0 });
      record(query());
      requests[0].fail(refusal({ 'Retry-After': '20' }));
      const counts = [19_999, 1].map((ms) => (tick(ms), requests.length));
      expect(counts).toEqual([1, 2]);
    });

    it('makes up for a return of the network afterwards, though it does not poll', () => {
      const { query, requests } = manualQuery();
      record(query());
      requests[0].fail(refusal({ 'Retry-After': '120' }));
      fakeBrowser().goOnline();
      const counts = [2 * MINUTE - 1, 1].map((ms) => (tick(ms), requests.length));
      expect(counts).toEqual([1, 2]);
    });

    it('still does what the app asks for', () => {
      const { query, requests } = manualQuery();
      record(query());
      requests[0].fail(refusal({ 'Retry-After': '3600' }));
      query.invalidate();
      requests[1].fail(refusal({ 'Retry-After': '3600' }));
      const loaded = record(query().load());
      requests[2].answer('a');
      expect(loaded.values).toEqual(['a']);
    });

    it("counts a date from the server's clock", () => {
      const { query, requests } = manualQuery();
      record(query());
      const [sent, until] = ['00', '20'].map((s) => `Mon, 01 Jan 2035 00:00:${s} GMT`);
      requests[0].fail(refusal({ Date: sent, 'Retry-After': until }));
      const counts = [19_999, 1].map((ms) => (tick(ms), requests.length));
      expect(counts).toEqual([1, 2]);
    });

    it('fails a command at once too', () => {
      const { send, requests } = manual();
      const outcome = record(inApp(() => createCommand({ run: send, retry: 3 }))());
      requests[0].fail(refusal({ 'Retry-After': '61' }));
      expect(outcome.last?.status).toBe('error');
    });
  });

  describe('whose clock jumps', () => {
    function isStaleAfter(jump: () => void) {
      const { query, open } = manualQuery();
      query().set('a');
      jump();
      record(query());
      return open().length > 0;
    }

    it('is stale once the clock is set back to before its answer', () => {
      expect(isStaleAfter(() => moveClock(-60 * MINUTE))).toBeTrue();
    });

    it('is stale when time has passed, though the clock was set back by as much', () => {
      const steady = spyOn(performance, 'now').and.returnValue(0);
      expect(isStaleAfter(() => steady.and.returnValue(MINUTE))).toBeTrue();
    });

    it('is stale after a sleep, in which no timer ran', () => {
      expect([isStaleAfter(() => 0), isStaleAfter(() => moveClock(MINUTE))]).toEqual([false, true]);
    });

    it('is dropped on time, though the clock was set back', () => {
      const { query } = manualQuery({ gcTime: MINUTE });
      const entry = query();
      entry.set('a');
      moveClock(-60 * MINUTE);
      tick(MINUTE);
      expect(entry.value.data).toBeUndefined();
    });
  });

  describe('with a client built on fetch()', () => {
    const triesAfter = (error: unknown) => {
      const { query, requests } = manualQuery();
      record(query());
      requests[0].fail(error);
      tick(1000);
      return requests.length;
    };

    for (const message of [
      'Failed to fetch',
      'NetworkError when attempting to fetch resource.',
      'Load failed',
      'fetch failed',
    ]) {
      it(`retries the TypeError "${message}"`, () => {
        expect(triesAfter(new TypeError(message))).toBe(2);
      });
    }

    it('does not retry a bug, or a lazy chunk that is gone', () => {
      const messages = ['x is not a function', 'Failed to fetch dynamically imported module: a.js'];
      expect(messages.map((message) => triesAfter(new TypeError(message)))).toEqual([1, 1]);
    });

    it('retries what retryIf accepts, and nothing else', () => {
      const retryIf = (error: unknown) => error === 'busy';
      const { query, requests } = manualQuery({ retryIf });
      const writes = manual();
      record(query());
      record(inApp(() => createCommand({ run: writes.send, retry: 3, retryIf }))());
      for (const error of ['busy', OFFLINE]) {
        [requests, writes.requests].forEach((all) => all.at(-1)?.fail(error));
        tick(5000);
      }
      expect([requests.length, writes.requests.length]).toEqual([2, 2]);
    });
  });
});
