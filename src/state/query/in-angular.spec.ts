import { AsyncPipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import {
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  inject,
  PLATFORM_ID,
  Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createCommand, createQuery } from '@state';
import { record, respond } from '@state/testing';
import { map, of } from 'rxjs';
import { errorLike, inApp, inPage, manual, raise, tick, useKit } from '../kit.fixture';
import { brief, manualQuery } from './query.fixture';

describe("Angular's stability", () => {
  /** Whether the app is stable once change detection has run. */
  function isStable() {
    TestBed.tick();
    return record(TestBed.inject(ApplicationRef).isStable).last;
  }

  it('waits for a query that does not use HttpClient, and not for its poll or clean-up', async () => {
    const { query, requests } = manualQuery({ pollInterval: 60_000 });
    record(query());
    expect(isStable()).toBeFalse();
    requests[0].answer('a');
    await TestBed.inject(ApplicationRef).whenStable();
    expect(isStable()).toBeTrue();
  });

  it('waits for a command until its outcome', async () => {
    const { send, requests } = manual<void>();
    inApp(() => createCommand({ run: send }))();
    expect(isStable()).toBeFalse();
    requests[0].answer();
    await TestBed.inject(ApplicationRef).whenStable();
    expect(isStable()).toBeTrue();
  });

  it('does not wait for a request whose page has been left', async () => {
    const [query, leave] = inPage(() => createQuery({ fetch: manual().send }));
    record(query());
    expect(isStable()).toBeFalse();
    leave();
    await TestBed.inject(ApplicationRef).whenStable();
    expect(isStable()).toBeTrue();
  });
});

describe('a query in an app', () => {
  const reported = useKit();

  it('does not poll on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const { query, requests } = manualQuery({ pollInterval: 1000 });
    record(query());
    requests[0].answer('a');
    tick(5000);
    expect(requests.length).toBe(1);
  });

  it('lets fetch and run inject, every time', () => {
    const get = () => inject(HttpClient).get('/a');
    const [query, save] = inApp(
      () => [createQuery({ fetch: get }), createCommand({ run: get })] as const,
    );
    record(query());
    respond('GET', '/a', 'first');
    query.invalidate();
    respond('GET', '/a', 'second');
    const outcome = record(save());
    respond('GET', '/a', 'saved');
    expect([query().value.data, outcome.last?.status]).toEqual(['second', 'success']);
  });

  it('runs a queued call after its injector has gone', () => {
    const { send, requests } = manual<void>();
    const [save, leave] = inPage(() => createCommand({ run: send }));
    [save(), save()].forEach(record);
    leave();
    requests[0].answer();
    expect(requests.length).toBe(2);
  });

  describe('whose code is faulty', () => {
    const faults = {
      'a TypeError in a map': () => of(null as unknown as string).pipe(map((text) => text.length)),
      'JSON that is not': () => of('<html>').pipe(map((text) => JSON.parse(text))),
      'an answer that its schema refuses': () =>
        of(1).pipe(map(() => raise(Object.assign(new Error('Invalid'), { issues: [] })))),
      'a throw before any request': () => raise(),
    };
    for (const [name, fault] of Object.entries(faults)) {
      it(`shows and reports ${name}, in a query and in a command`, () => {
        const state = record(inApp(() => createQuery({ fetch: fault }))()).last;
        const outcome = record(inApp(() => createCommand({ run: fault }))()).last;
        expect([state?.status, outcome?.status]).toEqual(['error', 'error']);
        expect(reported).toEqual([jasmine.any(Error), jasmine.any(Error)]);
      });
    }

    it('ends in an error if its data throws as it is taken in, and recovers', () => {
      const { query, requests } = manualQuery<{ n: number }>();
      record(query());
      requests[0].answer({ n: 1 });
      query.invalidate();
      requests[1].answer(new Proxy({ n: 2 }, { getPrototypeOf: () => raise() }));
      expect([query().value.status, query().value.fetching]).toEqual(['error', false]);
      query.invalidate();
      requests[2].answer({ n: 3 });
      expect([query().value.data, reported]).toEqual([{ n: 3 }, [errorLike(/boom/)]]);
    });

    it("does not report the request's own failure, however a client wraps it", () => {
      for (const error of [new Error('Not found'), new TypeError('Failed to fetch'), 'down']) {
        const { query, requests } = manualQuery();
        record(query());
        requests[0].fail(error);
      }
      expect(reported).toEqual([]);
    });
  });

  it('warns of params that differ only in type, and keeps them apart', () => {
    const warn = spyOn(console, 'warn');
    const { query } = manualQuery<string, unknown>({ name: 'book' });
    [{ id: '7' }, { id: 8 }, { id: '7' }].forEach(query);
    expect(warn).not.toHaveBeenCalled();
    expect(query({ id: 7 })).not.toBe(query({ id: '7' }));
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/Query "book".*"7".* 7|:7/));
  });

  describe('whose child is shown only while it is not fetching', () => {
    function render(ending: 'answer' | 'fail') {
      const { query, requests } = manualQuery({ staleTime: 0 });
      @Component({ selector: 'app-child', template: 'child' })
      class Child {
        readonly state = query().asSignal();
      }
      @Component({ imports: [Child], template: '@if (!state().fetching) {<app-child />}' })
      class Parent {
        readonly state = query().asSignal();
      }
      const fixture = TestBed.createComponent(Parent);
      for (let turn = 0; turn < 20; turn++) {
        tick(200);
        requests.at(-1)?.[ending]('a');
        fixture.detectChanges();
      }
      return { query, requests, text: fixture.nativeElement.textContent };
    }

    for (const ending of ['answer', 'fail'] as const) {
      it(`comes to rest, if requests ${ending}`, () => {
        const { requests, text } = render(ending);
        expect([requests.length, text]).toEqual([3, 'child']);
      });
    }

    it('loads again for a watcher who comes later', () => {
      const { query, requests } = render('answer');
      record(query());
      expect(requests.length).toBe(4);
    });
  });

  it('lets a request finish whose only watcher keeps leaving because of it', () => {
    const { query, requests } = manualQuery();
    for (let turn = 0; turn < 20; turn++) record(query()).stop();
    requests.at(-1)?.answer('a');
    expect([requests.length, brief(query().value)]).toEqual([4, 'a']);
  });

  it('shows a reload that a child starts in an Eager parent, if that reads it as a signal', () => {
    const { query, requests } = manualQuery({ staleTime: 0 });
    @Component({
      selector: 'app-row',
      imports: [AsyncPipe],
      template: '{{ (state$ | async)?.data }}',
    })
    class Row {
      readonly state$ = query();
    }
    @Component({
      // eslint-disable-next-line @angular-eslint/prefer-on-push-component-change-detection
      changeDetection: ChangeDetectionStrategy.Eager,
      imports: [Row],
      template: '{{ state().fetching }} @if (state().data) {<app-row />}',
    })
    class Table {
      readonly state = query().asSignal();
    }
    const fixture = TestBed.createComponent(Table as Type<unknown>);
    fixture.detectChanges();
    requests[0].answer('a');
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent).toBe('true a');
  });
});
