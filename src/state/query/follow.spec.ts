import { Component, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createStore, derive } from '@state';
import { probe, record } from '@state/testing';
import { BehaviorSubject, map, of, Subject } from 'rxjs';
import { errorLike, inApp, resetAll, useKit } from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

describe('query.follow', () => {
  useKit();
  function setUp(options?: { keepPrevious: boolean }) {
    const server = manualQuery<string, number>();
    const page = inApp(() => createStore<number | null>(1, { keepOnReset: true }));
    const state$ = server.query.follow(page, options);
    const seen = record(derive([page, state$], (n, state) => `${n}: ${brief(state)}`));
    return { ...server, page, state$, seen };
  }

  it('cancels earlier params, and shows only the last', () => {
    const { query, requests, open } = manualQuery<string, number>();
    const ids = new Subject<number>();
    const seen = record(query.follow(ids).select(({ data }) => data));
    [1, 2, 3, 3].forEach((id) => ids.next(id));
    expect([open(), requests.length]).toEqual([[3], 3]);
    requests.forEach((request) => request.answer(`project ${request.arg}`));
    expect(seen.values).toEqual([undefined, 'project 3']);
  });

  it('never lets one page pose as another, not even for one emission', () => {
    const { page, requests, seen } = setUp();
    requests[0].answer('one');
    page.set(2);
    page.set(1);
    expect(seen.values).toEqual(['1: loading…', '1: one', '2: loading…', '1: one']);
  });

  it('with keepPrevious, keeps the last page, marked, until the next is there or fails', () => {
    const { page, requests, seen } = setUp({ keepPrevious: true });
    requests[0].answer('one');
    page.set(2);
    page.set(3);
    requests[2].answer('three');
    page.set(4);
    requests[3].fail();
    expect(seen.values.slice(1)).toEqual([
      '1: one',
      '2: one<…',
      '3: one<…',
      '3: three',
      '4: three<…',
      '4: error',
    ]);
  });

  it('keeps no previous page across resetAll, null params, or a time with no watcher', () => {
    const { page, requests, seen, state$ } = setUp({ keepPrevious: true });
    const answer = () => requests.at(-1)?.answer('old');
    answer();
    page.set(2);
    resetAll();
    expect(seen.last).toBe('2: loading…');
    answer();
    page.set(null);
    expect(seen.last).toBe('null: loading');
    page.set(3);
    answer();
    seen.stop();
    page.set(4);
    expect(brief(record(state$).values[0])).toBe('loading…');
  });

  it('shows no previous page to someone who only reads it', () => {
    const { page, requests, seen, state$ } = setUp({ keepPrevious: true });
    requests[0].answer('one');
    seen.stop();
    page.set(2);
    expect(brief(state$.value)).toBe('loading');
  });

  it('gives one handle for equal params, so that a template does not subscribe anew', () => {
    const { query } = manualQuery<string, { page: number }>();
    expect(query({ page: 1 })).toBe(query({ page: 1 }));
  });

  it('stops fetching under a previous page while the next has a pending change', () => {
    const { query, page, requests, seen } = setUp({ keepPrevious: true });
    requests[0].answer('one');
    page.set(2);
    query(2).optimistic((text) => text);
    expect(seen.values.slice(-2)).toEqual(['2: one<…', '2: one<']);
  });

  it('does not come back to params that it heard before it was left', () => {
    const { query, open } = manualQuery<string, number>();
    const ids = new Subject<number>();
    const state$ = query.follow(ids);
    const first = record(state$);
    ids.next(1);
    first.stop();
    record(state$);
    expect(open()).toEqual([]);
  });

  it('waits on null params, so that one query can depend on another', () => {
    const user = manualQuery<number>();
    const { query, open } = manualQuery<string, number>();
    record(query.follow(user.query().select(({ data }) => data)));
    expect(open()).toEqual([]);
    user.requests[0].answer(0);
    expect(open()).toEqual([0]);
  });

  it('lets go of its params and its request', () => {
    const { query, open } = manualQuery<string, number>();
    const ids$ = probe(new BehaviorSubject(1));
    const state$ = query.follow(ids$);
    expect([brief(state$.value), ids$.total]).toEqual(['loading', 0]);
    [record(state$), record(state$)].forEach((watcher) => watcher.stop());
    expect([ids$.total, ids$.open, open()]).toEqual([1, 0, []]);
  });

  it('goes on after its params complete, and errors if they do', () => {
    const { query, requests } = manualQuery<string, unknown>();
    const failing = new Subject();
    const [done, failed, bad] = [of(1), failing, of(new Map())].map((params$) =>
      record(query.follow(params$).pipe(map(brief))),
    );
    requests[0].answer('one');
    failing.error('lost');
    expect([done.last, failed.error, bad.error]).toEqual(['one', 'lost', errorLike(/by a Map/)]);
  });

  it('follows a signal until it is left', () => {
    const { query, requests } = manualQuery<string, number>();
    const id = signal(1);
    const watcher = record(query.follow(id));
    for (const step of [() => 0, () => id.set(2), () => (watcher.stop(), id.set(3))]) {
      step();
      TestBed.tick();
    }
    expect(requests.map(({ arg }) => arg)).toEqual([1, 2]);
  });

  it('renders a required input: an error, then data after a retry, with no click', async () => {
    jasmine.clock().uninstall();
    const { query, requests } = manualQuery<string, number>();
    @Component({ template: '{{ state().error }}{{ state().data }}' })
    class Detail {
      readonly id = input.required<number>();
      readonly state = query.follow(this.id).asSignal();
    }
    const fixture = TestBed.createComponent(Detail);
    const text = async () => (await fixture.whenStable(), fixture.nativeElement.textContent);
    fixture.componentRef.setInput('id', 7);
    fixture.autoDetectChanges();
    expect(await text()).toBe('');
    requests[0].fail('down');
    expect(await text()).toBe('down');
    query.invalidate();
    requests[1].answer('seven');
    expect(await text()).toBe('seven');
    fixture.destroy();
    query.invalidate();
    expect(requests.length).toBe(2);
  });
});
