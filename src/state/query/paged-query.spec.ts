import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import {
  CacheOptions,
  createCommand,
  createPagedQuery,
  createStore,
  Page,
  PagedState,
} from '@state';
import { everyOrder, record } from '@state/testing';
import { of } from 'rxjs';
import { fakeBrowser } from '../browser.fixture';
import { errorLike, inApp, manual, resetAll, tick, useKit } from '../kit.fixture';

/** The rows, "+" if there are more, "!" for an error, "<" if previous, "…" if fetching, ">" if for more. */
function brief({ status, data, fetching, isPrevious, loadingMore }: PagedState<string>) {
  const marks = [data?.hasMore && '+', status === 'error' && '!', isPrevious && '<'];
  return [data?.rows.join(''), ...marks, fetching && '…', loadingMore && '>']
    .filter(Boolean)
    .join('');
}

const without = (row: string) => (rows: readonly string[]) => rows.filter((other) => other !== row);
const adding = (row: string) => (rows: readonly string[]) => [...without(row)(rows), row];

describe('createPagedQuery', () => {
  const reported = useKit({ retries: true });

  function create(options?: CacheOptions<unknown>) {
    const server = manual<Page<string, number>, string>();
    const paged = inApp(() =>
      createPagedQuery({
        fetch: (tag: string, cursor?: number) => server.send(`${tag}${cursor ?? ''}`),
        id: (row) => row.toLowerCase(),
        retry: 0,
        ...options,
      }),
    );
    const answer = (rows: string, next?: number | null, total?: number) =>
      server.requests.at(-1)?.answer({ rows: [...rows], next, total });
    const fail = (error: unknown = 'down') => server.requests.at(-1)?.fail(error);
    return { ...server, paged, answer, fail };
  }

  /** A watched list that has loaded "ab" and "cd", and has more at cursor 4. */
  function twoPages(options?: CacheOptions<unknown>) {
    const made = create(options);
    const list = made.paged('x');
    const seen = record(list.select(brief));
    made.answer('ab', 2, 6);
    list.more();
    made.answer('cd', 4, 6);
    const since = seen.values.length;
    return { ...made, list, seen, news: () => seen.values.slice(since) };
  }

  describe('more', () => {
    it('asks for the next page once, however often it is called, and for none at the end', () => {
      const { paged, requests, answer } = create();
      const seen = record(paged('x').select(brief));
      paged('x').more();
      answer('ab', 0);
      [1, 2, 3].forEach(() => paged('x').more());
      answer('c', null);
      paged('x').more();
      expect(seen.values).toEqual(['…', 'ab+', 'ab+…>', 'abc']);
      expect(requests.map(({ arg }) => arg)).toEqual(['x', 'x0']);
    });

    it('renews no freshness', () => {
      const { list, answer, open } = twoPages();
      tick(29_000);
      list.more();
      answer('e');
      tick(1000);
      record(list);
      expect(open()).toEqual(['x']);
    });

    it('is cancelled with the last watcher, and does nothing without one', () => {
      const { list, seen, open } = twoPages();
      list.more();
      seen.stop();
      list.more();
      expect([open(), record(list.select(brief)).values]).toEqual([[], ['abcd+']]);
    });

    it('does nothing while the rows are those of earlier params', () => {
      const { paged, answer, open } = create();
      const tag = inApp(() => createStore('x'));
      const list = paged.follow(tag, { keepPrevious: true });
      const seen = record(list.select(brief));
      answer('ab', 2);
      tag.set('y');
      list.more();
      answer('c', 1);
      list.more();
      expect([seen.values.slice(2), open()]).toEqual([['ab+<…', 'c+', 'c+…>'], ['y1']]);
    });

    it('looks only at the rows of its own page, and leaves the others as they are', () => {
      const id = jasmine.createSpy().and.callFake((row) => row.id);
      const fetch = (_: void, at = 0) => of({ rows: [{ id: at }, { id: at + 1 }], next: at + 2 });
      const list = inApp(() => createPagedQuery({ fetch, id }))();
      record(list);
      for (let page = 0; page < 50; page++) list.more();
      const before = list.value.data?.rows;
      id.calls.reset();
      list.more();
      expect([id.calls.count(), list.value.data?.rows.length]).toEqual([2, 104]);
      expect(list.value.data?.rows[0]).toBe(before?.[0]);
    });
  });

  it('shows no row twice, when rows have shifted or one page repeats a row', () => {
    const { list, answer, seen } = twoPages();
    list.more();
    answer('Dee');
    expect(seen.last).toBe('abcde');
  });

  it('ends in an error when a cursor comes round again, until a reload', () => {
    const { paged, list, answer, seen, open } = twoPages();
    list.more();
    answer('e', 2);
    list.more();
    expect([seen.last, open(), reported]).toEqual(['abcde!', [], [errorLike(/cursor 2 twice/)]]);
    paged.invalidate();
    answer('ab', 2);
    answer('cd', 4);
    answer('ef', 6);
    expect(seen.last).toBe('abcdef+');
  });

  it('names the cause if a page has no rows, or a row no id', () => {
    const lists = inApp(() => [
      createPagedQuery({ fetch: () => of([] as never as Page<string, 0>), id: (row) => row }),
      createPagedQuery({ fetch: () => of({ rows: ['a'] }), id: () => undefined }),
    ]);
    const errors = lists.map((paged) => record(paged()).last?.error);
    expect(errors).toEqual([errorLike(/no rows/), errorLike(/id is undefined/)]);
    expect(reported).toEqual(errors);
  });

  describe('when a page fails', () => {
    it('retries that page alone', () => {
      const { paged, answer, fail, open, news } = twoPages({ retry: 1 });
      paged.invalidate();
      answer('AB', 2);
      fail({ status: 503 });
      tick(1000);
      expect(open()).toEqual(['x2']);
      answer('CD', 4);
      expect(news()).toEqual(['abcd+…', 'ABCD+']);
    });

    it('keeps the rows, and asks for that page again at the next more()', () => {
      const { list, answer, fail, open, news } = twoPages();
      list.more();
      fail();
      list.more();
      expect(open()).toEqual(['x4']);
      answer('e');
      expect(news()).toEqual(['abcd+…>', 'abcd+!', 'abcd+!…>', 'abcde']);
    });

    it('reloads first at the next more(), if it was a reload that failed', () => {
      const { paged, list, answer, fail, open, seen } = twoPages();
      paged.invalidate();
      answer('AB', 2);
      fail();
      expect(seen.last).toBe('abcd+!');
      list.more();
      expect(open()).toEqual(['x']);
      answer('AB', 12);
      answer('CD', 14);
      expect(open()).toEqual(['x14']);
      answer('E');
      expect(seen.last).toBe('ABCDE');
    });

    it('asks for it again when the network returns, even if that was before it failed', () => {
      const { goOnline } = fakeBrowser();
      const [after, before] = [twoPages(), twoPages()];
      [after, before].forEach(({ list }) => list.more());
      after.fail({ status: 0 });
      goOnline();
      before.fail({ status: 0 });
      expect([after.open(), before.open()]).toEqual([['x4'], ['x4']]);
    });
  });

  describe('invalidate', () => {
    it('reloads as far as was loaded, by the fresh cursors, and changes the rows once', () => {
      const { paged, requests, answer, news } = twoPages();
      paged.invalidate();
      answer('za', 12);
      answer('bc', 14);
      expect(requests.slice(2).map(({ arg }) => arg)).toEqual(['x', 'x12']);
      expect(news()).toEqual(['abcd+…', 'zabc+']);
    });

    it('stops where the list now ends', () => {
      const { paged, answer, open, seen } = twoPages();
      paged.invalidate();
      answer('a');
      expect([seen.last, open()]).toEqual(['a', []]);
    });

    for (const order of ['before', 'during'] as const) {
      it(`and a more() called ${order} it both take effect`, () => {
        const { paged, list, answer, seen, open } = twoPages();
        if (order === 'before') list.more();
        paged.invalidate();
        answer('AB', 2);
        if (order === 'during') list.more();
        answer('CD', 4);
        answer('EF', 6);
        expect([seen.last, open()]).toEqual(['ABCDEF+', []]);
      });
    }

    it('is not lost when it comes during a later page of a reload', () => {
      const { paged, answer, open, fail } = twoPages({ retry: 1 });
      paged.invalidate();
      answer('AB', 2);
      paged.invalidate();
      fail({ status: 503 });
      tick(1000);
      answer('CD', 4);
      expect(open()).toEqual(['x']);
    });

    it('begins again at one page after remove or resetAll', () => {
      for (const forget of [resetAll, undefined]) {
        const { list, answer, seen } = twoPages();
        list.more();
        (forget ?? (() => list.remove()))();
        answer('z', 1);
        expect(seen.last).toBe('z+');
      }
    });
  });

  describe('with local writes', () => {
    it('moves the total with the rows', () => {
      const { paged, list } = twoPages();
      const totals = record(list.select(({ data }) => data?.total));
      paged.update(without('a'));
      const change = paged.optimistic((rows) => adding('y')(adding('z')(rows)));
      change.rollback();
      expect(totals.values).toEqual([6, 5, 7, 5]);
    });

    it('lets no page that was under way undo one', () => {
      const { paged, list, answer, seen } = twoPages();
      list.more();
      paged.update(without('a'));
      paged.update(without('e'));
      answer('ef', null, 6);
      expect([seen.last, list.value.data?.total]).toEqual(['bcdf', 4]);
    });

    it('lets no reload that was under way undo one', () => {
      const { paged, answer, seen } = twoPages();
      paged.invalidate();
      answer('ab', 2);
      paged.optimistic(without('a')).commit();
      answer('cd', 4);
      expect(seen.last).toBe('bcd+');
    });

    it('does not double a row that was added here when its page comes', () => {
      const { paged, list, answer, seen } = twoPages();
      paged.update(adding('f'));
      list.more();
      answer('ef');
      expect(seen.last).toBe('abcdfe');
    });

    it('reaches only the lists that match', () => {
      const { paged, answer, list } = twoPages();
      record(paged('y'));
      answer('a');
      paged.where((tag) => tag === 'y').update(without('a'));
      expect([list.value, paged('y').value].map(brief)).toEqual(['abcd+', '']);
    });
  });
});

describe('an endless list under every order', () => {
  it('never undoes an edit or loses a reload, and ends equal to the server', async () => {
    const report = await everyOrder(
      () => {
        const http = inject(HttpClient);
        let rows = [...'abcdef'];
        const paged = createPagedQuery({
          fetch: (_: void, at = 0) => http.get<Page<string, number>>(`/rows/${at}`),
          id: (row) => row,
        });
        const remove = createCommand({
          run: (row: string) => http.delete(`/rows/${row}`),
          optimistic: (row) => paged.optimistic(without(row)),
          invalidates: () => [paged],
        });
        const shown = record(paged().select(({ data }) => data?.rows ?? []));
        let removed = false;
        return {
          server: ({ method, url }) => {
            const [, , last] = url.split('/');
            if (method === 'DELETE') return void (rows = without(last)(rows));
            return { rows: rows.slice(+last, +last + 2), next: +last + 2 };
          },
          actions: {
            'load more': () => paged().more(),
            'remove a': () => (remove('a'), (removed = true)),
            'load more again': () => paged().more(),
          },
          always: () => expect(removed && shown.last?.includes('a')).toBeFalse(),
          atRest: () => expect(shown.last).toEqual(rows.slice(0, shown.last?.length)),
        };
      },
      { failures: false },
    );
    expect(report.exhaustive).toBeTrue();
  });
});
