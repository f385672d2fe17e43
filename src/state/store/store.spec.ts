import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  signal,
  ɵINJECTOR_SCOPE,
  Injector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form } from '@angular/forms/signals';
import { FormControl } from '@angular/forms';
import {
  batch,
  createCommand,
  createDraft,
  createEntityStore,
  createFeed,
  createQuery,
  createStore,
  StateRegistry,
} from '@state';
import { marbles, probe, record } from '@state/testing';
import { config, finalize, of, Subject, take, tap, throwError } from 'rxjs';
import { errorLike, inApp, inPage, manual, raise, resetAll, tick, useKit } from '../kit.fixture';

describe('createStore', () => {
  const reported = useKit();
  const counter = () => inApp(() => createStore(0, { name: 'count' }));

  it('gives the current value at once, then each change, and no repeats', () => {
    const store = inApp(() => createStore(1));
    const seen = record(store);
    [2, 2, NaN, NaN].forEach((value) => store.set(value));
    expect(seen.values).toEqual([1, 2, NaN]);
    expect(record(store).values).toEqual([NaN]);
  });

  it('serves a first subscriber who comes after its selections', () => {
    const store = inApp(() => createStore(1));
    const doubled = record(store.select((n) => n * 2));
    store.set(2);
    const seen = record(store);
    store.set(1);
    expect(seen.values).toEqual([2, 1]);
    expect(doubled.values).toEqual([2, 4, 2]);
  });

  it('holds undefined and functions like any other value', () => {
    const store = inApp(() => createStore<unknown>(undefined));
    const seen = record(store);
    store.set(raise);
    store.set(undefined);
    expect(seen.values).toEqual([undefined, raise, undefined]);
  });

  it('shows each state of a shrinking list', () =>
    marbles(({ act, expectObservable }) => {
      const store = inApp(() => createStore([1, 2, 3]));
      const remove = (id: number) => () => store.update((ids) => ids.filter((x) => x !== id));
      act('-a-b-c', { a: remove(2), b: remove(1), c: remove(3) });
      expectObservable(store).toBe('wx-y-z', { w: [1, 2, 3], x: [1, 3], y: [3], z: [] });
    }));

  it('patches fields, and stays silent when they have those values', () => {
    const store = inApp(() => createStore({ a: 1, b: 2 }));
    const seen = record(store);
    store.patch({ a: 1 });
    store.patch({ a: 1, b: 3 });
    store.reset();
    expect(seen.values).toEqual([
      { a: 1, b: 2 },
      { a: 1, b: 3 },
      { a: 1, b: 2 },
    ]);
  });

  it('refuses to patch what is not a plain object', () => {
    const store = inApp(() => createStore<{ a: number } | null>(null));
    expect(() => store.patch({ a: 1 })).toThrowError(/plain object.*set\(\) or update\(\)/);
  });

  it('hands out a view with no way to write', () => {
    const store = counter();
    const view = store.asReadonly();
    store.set(1);
    expect([view.value, 'set' in view, 'next' in store]).toEqual([1, false, false]);
  });

  it('says where it has to be created, as the other parts do', () => {
    const parts = {
      createStore,
      createEntityStore,
      createDraft,
      createQuery,
      createCommand,
      createFeed,
    };
    for (const [name, create] of Object.entries<(options: never) => unknown>(parts)) {
      expect(() => create({} as never)).toThrowError(RegExp(`${name}.* injection context`));
    }
  });

  describe('when a subscriber writes', () => {
    it('shows every subscriber every state, in order', () => {
      const store = counter();
      const before = record(store);
      const writer = record(store.pipe(tap((n) => n === 1 && [2, 3].forEach((m) => store.set(m)))));
      const after = record(store);
      store.set(1);
      for (const { values } of [before, writer, after]) expect(values).toEqual([0, 1, 2, 3]);
    });

    it('keeps the order for one that writes on its first value', () => {
      const store = counter();
      expect(record(store.pipe(tap((n) => n || store.set(1)))).values).toEqual([0, 1]);
    });

    it('shows the write at once, in value and to a new subscriber', () => {
      const store = counter();
      const read: unknown[] = [];
      let late = record(of(-1));
      store.subscribe((n) => {
        if (n !== 1) return;
        store.set(4);
        store.set(5);
        read.push(store.value, record(store.pipe(take(1))).last);
        late = record(store);
        store.set(6);
      });
      store.set(1);
      expect(read).toEqual([5, 5]);
      expect(late.values).toEqual([5, 6]);
    });

    it('ends an endless loop in an error that names the store, and works on', () => {
      const store = counter();
      const bystander = record(store);
      const looper = record(store.pipe(tap((n) => n && store.set(n + 1))));
      store.set(1);
      expect(looper.error).toEqual(errorLike(/Store "count" was written 10,000 times/));
      expect(bystander.last).toBe(store.value);
      store.set(-1);
      expect(bystander.last).toBe(-1);
    });

    it('ends a loop that branches, or runs through a projection', () => {
      const [a, b] = [counter(), counter()];
      const bump = tap<number>((n) => n && a.update((m) => m + 1));
      const loopers = [record(a.pipe(bump)), record(a.pipe(bump))];
      a.set(1);
      loopers.push(record(b.select((n) => (b.set(n + 1), n))));
      for (const { error } of loopers) expect(error).toEqual(errorLike(/"count" was written/));
    });

    it('does not take many readers of one reaction for a loop', () => {
      const [source, middle, end] = [counter(), counter(), counter()];
      source.subscribe((n) => middle.set(n));
      for (let i = 0; i < 11_000; i++) middle.select((n) => n).subscribe();
      const last = record(middle.select((n) => n).pipe(tap((n) => end.set(n))));
      source.set(1);
      expect([last.error, end.value]).toEqual([undefined, 1]);
    });

    it('does not take a wide update for a loop', () => {
      const [source, total] = [counter(), counter()];
      const add = tap<number>((n) => total.update((sum) => sum + n));
      for (let i = 0; i < 10_500; i++) record(source.select((n) => n).pipe(add));
      source.set(1);
      expect(total.value).toBe(10_500);
    });
  });

  describe('with faulty code', () => {
    it('finishes the update before it throws the error of a teardown', () => {
      const [leaving, leave] = inPage(() => createStore(0));
      const command = inApp(() => createCommand({ run: () => of('saved') }));
      leaving.pipe(finalize(raise)).subscribe();
      expect(() => batch(() => (leave(), command()))).toThrowError(/boom/);
      expect(command.pending$.value).toBeFalse();
    });

    it('changes nothing when a reducer throws, and throws to its caller', () => {
      const store = counter();
      const seen = record(store);
      store.update((n) => n + 1);
      expect(() => store.update(() => raise())).toThrowError('boom');
      store.update((n) => n + 1);
      expect(seen.values).toEqual([0, 1, 2]);
      expect(reported).toEqual([]);
    });

    it('refuses a write from its own reducer, which would be lost', () => {
      const store = counter();
      expect(() => store.update(() => (store.set(5), 1))).toThrowError(/by its own reducer/);
      expect(store.value).toBe(0);
    });

    it('goes on for the others when a subscriber throws', () => {
      const unhandled = (config.onUnhandledError = jasmine.createSpy());
      const store = counter();
      store.subscribe((n) => n === 1 && raise());
      const seen = record(store);
      [1, 2].forEach((n) => store.set(n));
      tick(0);
      config.onUnhandledError = null;
      expect(seen.values).toEqual([0, 1, 2]);
      expect(unhandled).toHaveBeenCalledTimes(1);
    });

    it('reports to an ErrorHandler that has a store itself', () => {
      @Injectable()
      class Handler {
        readonly errors = createStore(0);
        handleError = () => this.errors.update((n) => n + 1);
      }
      TestBed.configureTestingModule({ providers: [{ provide: ErrorHandler, useClass: Handler }] });
      counter().connect(
        throwError(() => 'lost'),
        (n) => n,
      );
      expect((TestBed.inject(ErrorHandler) as Handler).errors.value).toBe(1);
    });
  });

  describe('connect', () => {
    it('subscribes afresh to a source that resetAll itself completes', () => {
      const store = inApp(() => createStore(0));
      const rows = inApp(() => createEntityStore({ id: (row: { id: string }) => row.id }));
      const server = manual<{ id: string }[]>();
      store.connect(rows.load(server.send()), (_, count) => count);
      resetAll();
      server.requests.at(-1)?.answer([{ id: 'a' }]);
      expect([server.requests.length, store.value]).toEqual([2, 1]);
    });

    const sum = (total: number, n: number) => (n < 0 ? raise('negative') : total + n);

    it('folds in a source, and reports a bad value or a failure without stopping', () => {
      const store = counter();
      const source = new Subject<number>();
      store.connect(source, sum);
      [1, -1, 2].forEach((n) => source.next(n));
      source.error('gone');
      store.update((n) => n * 10);
      expect(store.value).toBe(30);
      expect(reported).toEqual(['negative', 'gone']);
    });

    it('starts an open source afresh after resetAll, and leaves a finished one', () => {
      const store = counter();
      const [open$, done$, dropped$] = [
        probe(new Subject<number>()),
        probe(of(5)),
        probe(new Subject<number>()),
      ];
      store.connect(open$, sum);
      expect(store.connect(done$, sum).closed).toBeTrue();
      const dropped = store.connect(dropped$, sum);
      batch(() => {
        resetAll();
        dropped.unsubscribe();
      });
      expect([open$.total, open$.open, done$.total, dropped$.total, store.value]).toEqual([
        2, 1, 1, 1, 0,
      ]);
    });
  });

  describe('optimistic', () => {
    const setUp = () => {
      const store = inApp(() => createStore(''));
      const add = (letter: string) => store.optimistic((text) => text + letter);
      return { store, add, seen: record(store) };
    };

    it('takes back only the change that failed', () => {
      const { add, seen } = setUp();
      const [a, b, c] = [add('a'), add('b'), add('c')];
      b.rollback();
      a.commit();
      c.commit();
      expect(seen.values).toEqual(['', 'a', 'ab', 'abc', 'ac']);
    });

    it('stays on top of confirmed writes, and settles once', () => {
      const { store, add, seen } = setUp();
      const change = add('!');
      store.set('hi');
      change.commit();
      change.commit();
      change.rollback();
      expect(seen.values).toEqual(['', '!', 'hi!']);
    });

    it('emits nothing when the oldest change is confirmed', () => {
      const store = inApp(() => createStore<number[]>([]));
      const changes = [1, 2].map((n) => store.optimistic((all) => [...all, n]));
      const seen = record(store);
      changes.forEach((change) => change.commit());
      expect(seen.values).toEqual([[1, 2]]);
    });

    it('throws a first failure to the caller, and reports and skips a later one', () => {
      const { store, add } = setUp();
      expect(() => store.optimistic(() => raise())).toThrowError('boom');
      store.optimistic((text) => (text ? raise('late') : 'x'));
      add('y');
      store.set('a');
      expect([store.value, reported]).toEqual(['ay', ['late']]);
    });

    it('is dropped by a reset, even if it is confirmed later', () => {
      const { store, add } = setUp();
      const change = add('secret');
      resetAll();
      change.commit();
      expect(store.value).toBe('');
    });
  });

  describe('lifetime', () => {
    it('completes with its injector, and lets go of its sources', () => {
      const [store, leave] = inPage(() => createStore(0));
      const source$ = probe(new Subject<number>());
      store.connect(source$, (_, n) => n);
      const seen = [record(store), record(store.select((n) => n))];
      batch(() => {
        store.set(1);
        seen.push(record(store));
        leave();
      });
      seen.push(record(store.select((n) => n)));
      expect(seen.map(({ last, completed }) => [last, completed])).toEqual(
        Array(4).fill([1, true]),
      );
      expect(source$.open).toBe(0);
    });

    it('is reset in one emission with the others, unless it is to be kept', () => {
      const [a, b] = [counter(), counter()];
      const kept = inApp(() => createStore(0, { keepOnReset: true }));
      [a, b, kept].forEach((store) => store.set(1));
      const seen = record(a.pipe(tap((n) => expect(b.value).toBe(n))));
      resetAll();
      expect([seen.values, kept.value]).toEqual([[1, 0], 1]);
    });

    it('is out of reach of another app', () => {
      const store = counter();
      store.set(1);
      const root = [{ provide: ɵINJECTOR_SCOPE, useValue: 'root' }];
      const other = createEnvironmentInjector(root, TestBed.inject(EnvironmentInjector));
      const theirs = runInInjectionContext(other, () => createStore(0));
      theirs.set(1);
      other.get(StateRegistry).resetAll();
      expect([store.value, theirs.value]).toEqual([1, 0]);
    });

    it('feeds a signal until the caller is destroyed', () => {
      const store = counter();
      const [count, leave] = inPage(() => store.asSignal());
      const outside = store.asSignal({ injector: inApp(() => inject(Injector)) });
      store.set(1);
      leave();
      store.set(2);
      expect([count(), outside()]).toEqual([1, 2]);
    });
  });

  describe('in development', () => {
    const nested = () => ({
      user: { name: 'a' } as Record<string, string>,
      rows: [{ id: 1, tags: ['x'] }],
      byId: new Map([[1, { n: 1 }]]),
      ids: new Set([1]),
      at: new Date(0),
    });

    it('throws when state is changed in place', () => {
      const store = inApp(() => createStore(nested()));
      for (const write of [() => 0, () => store.set(nested()), () => store.optimistic(nested)]) {
        write();
        const state = store.value;
        const mutations = [
          () => (state.user['name'] = 'b'),
          () => (state.user['more'] = 'b'),
          () => state.rows.pop(),
          () => state.rows[0].id++,
          () => state.rows[0].tags.push('y'),
          () => state.byId.delete(1),
          () => state.byId.forEach((item) => item.n++),
          () => state.ids.add(2),
          () => state.at.setFullYear(2000),
        ];
        for (const mutate of mutations)
          expect(mutate).withContext(`${mutate}`).toThrowError(TypeError);
      }
    });

    it('leaves instances alone, calls no getter, and copes with a cycle', () => {
      const control = new FormControl('a');
      const state = {
        control,
        self: {},
        get trap() {
          return raise();
        },
      };
      state.self = state;
      inApp(() => createStore(state));
      control.setValue('b');
      expect(control.value).toBe('b');
    });

    it('leaves a getter on a row working', () => {
      const store = inApp(() =>
        createStore([
          {
            get one() {
              return 1;
            },
          },
        ]),
      );
      expect(store.value[0].one).toBe(1);
    });

    it('lets Signal Forms work on rows from a store', () => {
      const store = inApp(() => createStore(nested()));
      const fields = inApp(() => form(signal({ rows: store.value.rows })));
      fields.rows[0].id().value.set(2);
      expect([fields.rows[0].id().value(), store.value.rows[0].id]).toEqual([2, 1]);
    });
  });
});
