import { createCommand, createStore, derive } from '@state';
import { record } from '@state/testing';
import { errorLike, inApp, manual, raise, resetAll, tick, useKit } from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

const like = (text: string) => text.replaceAll('a', 'A');
const mark = (letter: string) => (text: string) => (text.includes(letter) ? text : text + letter);

describe('a query, across its entries', () => {
  const reported = useKit();

  /** Two lists that are watched and loaded, and what shows of both. */
  function setUp() {
    const server = manualQuery<string, number>();
    const { query, requests } = server;
    const seen = record(derive([query(1), query(2)], (...all) => all.map(brief).join(' ')));
    requests[0].answer('ab');
    requests[1].answer('ca');
    const since = seen.values.length;
    return { ...server, seen, news: () => seen.values.slice(since) };
  }

  describe('update', () => {
    it('changes each in one emission, and gives the reducer their params', () => {
      const { query, news } = setUp();
      query.update((text, list) => mark(`${list}`)(like(text)));
      expect(news()).toEqual(['Ab1 cA2']);
    });

    it('does not wake an entry whose content stays the same', () => {
      const { query } = manualQuery<number[]>();
      query().set([1]);
      const seen = record(query());
      query.update((all) => all.map((n) => n));
      expect(seen.values.length).toBe(1);
    });

    it('changes none if the reducer throws for one', () => {
      const { query, news } = setUp();
      expect(() => query.update((text, list) => (list === 2 ? raise() : like(text)))).toThrow();
      expect([news(), query(1).value.data]).toEqual([[], 'ab']);
    });

    it('is made again on an answer that was under way, so a stream of them starves nothing', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().select(brief));
      query.update(like);
      query.update(mark('!'));
      requests[0].answer('ab');
      expect([seen.values, requests.length]).toEqual([['loading…', 'Ab!'], 1]);
    });

    it('is not made on the answer to a request that began after it', () => {
      const { query, requests } = setUp();
      query.invalidate();
      query.update(like);
      query.invalidate({ afterWrite: true });
      requests.forEach((request) => request.answer('a'));
      expect(query(1).value.data).toBe('a');
    });

    it('warns once of a reducer that cannot be repeated, and of no other', () => {
      const warn = spyOn(console, 'warn');
      const { query } = setUp();
      query.update(like);
      expect(warn).not.toHaveBeenCalled();
      query.update((text) => `${text}+`);
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/again when it is repeated/));
    });
  });

  describe('optimistic', () => {
    it('is one change, which rolls back alone', () => {
      const { query, news } = setUp();
      const first = query.optimistic(like);
      const own = query(1).optimistic((text) => `${text}+`);
      const second = query.optimistic(mark('!'));
      first.rollback();
      second.commit();
      own.rollback();
      first.commit();
      expect(news()).toEqual(['Ab cA', 'Ab+ cA', 'Ab+! cA!', 'ab+! ca!', 'ab!+ ca!', 'ab! ca!']);
    });

    it('holds back no request, and an entry that loaded meanwhile loads again when it ends', () => {
      const { query, requests, open, seen } = setUp();
      const change = query.optimistic(like);
      query(1).invalidate();
      requests[2].answer('aa');
      expect(seen.last).toBe('AA cA');
      change.rollback();
      expect([seen.last, open()]).toEqual(['aa… ca', [1]]);
    });

    it('is kept on an answer that was under way when it was committed', () => {
      const { query, requests, seen } = setUp();
      query(1).invalidate();
      query.optimistic(like).commit();
      requests[2].answer('ax');
      expect([seen.last, requests.length]).toEqual(['Ax cA', 3]);
    });

    it('covers an entry that appears, and one that is removed and loads afresh', () => {
      const { query, requests } = setUp();
      const change = query.optimistic(like);
      record(query(3));
      query(1).remove();
      requests.forEach((request) => request.answer('a'));
      expect([1, 3].map((list) => query(list).value.data)).toEqual(['A', 'A']);
      change.rollback();
      expect([1, 3].map((list) => query(list).value.data)).toEqual(['a', 'a']);
    });

    it('shows in none if it throws for one', () => {
      const { query, news } = setUp();
      const faulty = (text: string, list: number) => (list === 2 ? raise() : like(text));
      expect(() => query.optimistic(faulty)).toThrowError('boom');
      expect([news(), query(1).value.data]).toEqual([[], 'ab']);
    });

    it('is reported and skipped where it throws on a later answer', () => {
      const { query, requests } = manualQuery();
      query.optimistic(() => raise());
      record(query());
      requests[0].answer('a');
      expect([query().value.data, reported]).toEqual(['a', [errorLike(/boom/)]]);
    });

    it('is dropped by resetAll', () => {
      const { query, requests, seen } = setUp();
      const change = query.optimistic(like);
      resetAll();
      query(3).set('a');
      change.commit();
      requests.forEach((request) => request.answer('a'));
      expect([seen.last, query(3).value.data]).toEqual(['a a', 'a']);
    });

    it('does not keep an entry from expiring, or bring it back', () => {
      const { query } = manualQuery({ gcTime: 10 });
      query().set('a');
      const change = query.optimistic(like);
      tick(10);
      change.commit();
      expect(query.cached()).toEqual([]);
    });

    it("is a command's change like any other", () => {
      const { query, news } = setUp();
      const { send, requests } = manual<void>();
      record(inApp(() => createCommand({ run: send, optimistic: () => query.optimistic(like) }))());
      requests[0].fail();
      expect(news()).toEqual(['Ab cA', 'ab ca']);
    });
  });

  describe('where', () => {
    it('reaches only the entries that match, later ones too', () => {
      const { query, requests, open, seen } = setUp();
      const odd = query.where((list) => list % 2 === 1);
      odd.update(mark('!'));
      odd.optimistic(like);
      [3, 4].forEach((list) => query(list).set('a'));
      expect([seen.last, query(3).value.data, query(4).value.data]).toEqual(['Ab! ca', 'A', 'a']);
      odd.invalidate();
      query(2).invalidate();
      const settled = record(odd.settled());
      expect([open(), settled.completed]).toEqual([[1, 2], false]);
      requests[2].answer('new');
      expect(settled.completed).toBeTrue();
      odd.remove();
      expect(seen.last).toBe('loading… ca…');
    });
  });

  describe('remove', () => {
    it('forgets data, errors and own changes, and loads what is watched afresh', () => {
      const { query, requests, seen } = setUp();
      query(3).set('unwatched');
      query(2).invalidate();
      requests[2].fail();
      const change = query(1).optimistic(() => 'mine');
      query.remove();
      change.commit();
      expect([seen.last, query.cached()]).toEqual(['loading… loading…', []]);
      requests.forEach((request) => request.answer('new'));
      expect(seen.last).toBe('new new');
    });

    it('takes no answer from a request that was under way', () => {
      const { query, requests } = manualQuery();
      const seen = record(query().select(brief));
      query().remove();
      requests[0].answer('old');
      requests[1].answer('new');
      expect(seen.values).toEqual(['loading…', 'new']);
    });
  });

  describe('under keepPrevious', () => {
    function followed() {
      const server = manualQuery<string, number>({ gcTime: 10 });
      const page = inApp(() => createStore(1));
      const seen = record(server.query.follow(page, { keepPrevious: true }).select(brief));
      server.requests[0].answer('a');
      return { ...server, page, seen };
    }

    it('shows a change in the previous data too, however long that shows', () => {
      const { query, page, seen } = followed();
      page.set(2);
      tick(100);
      query.optimistic(like).rollback();
      expect(seen.values.slice(2)).toEqual(['a<…', 'A<…', 'a<…']);
    });

    it('does not show what was removed, be it the current entry or the previous one', () => {
      const [current, previous] = [followed(), followed()];
      previous.page.set(2);
      [current, previous].forEach(({ query }) => query(1).remove());
      expect([current.seen.last, previous.seen.last]).toEqual(['loading…', 'loading…']);
    });

    it('lets the previous entry expire once it no longer shows', () => {
      const { query, page, requests } = followed();
      page.set(2);
      requests[1].answer('b');
      tick(10);
      expect(query.cached().map(({ params }) => params)).toEqual([2]);
    });
  });

  it('lists what is cached, without pending changes', () => {
    const { query } = setUp();
    query(3);
    query.optimistic(like);
    tick(5);
    expect(query.cached()).toEqual([
      { params: 1, data: 'ab', age: 5 },
      { params: 2, data: 'ca', age: 5 },
    ]);
  });
});
