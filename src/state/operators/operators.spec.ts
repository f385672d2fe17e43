import {
  cacheOnce,
  combineRequired,
  holdNull,
  poll,
  scanWithReset,
  StreamError,
  withLastValueOnError,
  withLatestFromReady,
} from '@state';
import { marbles, probe, record } from '@state/testing';
import {
  concat,
  defer,
  EMPTY,
  lastValueFrom,
  NEVER,
  Observable,
  of,
  range,
  startWith,
  Subject,
  take,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import { countTimers, errorLike, raise } from '../kit.fixture';

const failure$ = throwError(() => 'cause');
const sum = (total: number, n: number) => total + n;

describe('withLastValueOnError', () => {
  it('passes the values on, then errors with the last one and the cause, on one subscription', () => {
    const source$ = probe(concat(range(0, 5), failure$));
    const { values, error } = record(source$.pipe(withLastValueOnError()));
    expect([values, source$.total, error instanceof StreamError]).toEqual([
      [0, 1, 2, 3, 4],
      1,
      true,
    ]);
    expect(error).toEqual(
      jasmine.objectContaining({ lastValue: 4, hasValue: true, cause: 'cause' }),
    );
  });

  it('tells undefined from no value, for each subscription', () => {
    const sources = [concat(of(undefined), failure$), failure$];
    const stream$ = defer(() => sources.shift() ?? EMPTY).pipe(withLastValueOnError());
    expect(
      [record(stream$), record(stream$)].map(({ error }) => (error as StreamError<void>).hasValue),
    ).toEqual([true, false]);
  });
});

describe('scanWithReset', () => {
  it('emits each seed and goes on from it', () =>
    marbles(({ cold, expectObservable }) => {
      const seeds$ = cold('a---b--c', { a: 0, b: 13, c: 27 });
      const counts$ = cold('-152-62-413|', [0, 1, 2, 3, 4, 5, 6] as never as Record<
        string,
        number
      >);
      const [a, b, c, d, e, f, g, h, i, j, k] = [0, 1, 6, 8, 13, 19, 21, 27, 31, 32, 35];
      expectObservable(counts$.pipe(scanWithReset(sum, seeds$))).toBe('abcdefghijk|', {
        a,
        b,
        c,
        d,
        e,
        f,
        g,
        h,
        i,
        j,
        k,
      });
    }));

  it('holds values until the first seed, and starts anew for each subscription', () => {
    const seeds = new Subject<number>();
    const total$ = of(1, 2).pipe(scanWithReset(sum, seeds));
    const seen = [record(total$), record(total$)];
    seeds.next(10);
    expect(seen.map(({ values, completed }) => [values, completed])).toEqual(
      Array(2).fill([[10, 11, 13], true]),
    );
  });

  it('errors with its seeds or its reducer', () => {
    const streams = [
      NEVER.pipe(scanWithReset(sum, failure$)),
      of(1).pipe(scanWithReset(() => raise('bad'), of(0))),
    ];
    expect(streams.map((stream$) => record(stream$).error)).toEqual(['cause', 'bad']);
  });
});

describe('cacheOnce', () => {
  it('runs a synchronous side effect once, for everyone', () => {
    const effect = jasmine.createSpy();
    const cached$ = of(1, 2).pipe(tap({ subscribe: effect }), cacheOnce());
    expect([record(cached$).last, record(cached$).values, effect.calls.count()]).toEqual([
      2,
      [2],
      1,
    ]);
  });

  it('starts at the first subscriber, and goes on when all have left', () => {
    const work = new Subject<string>();
    const work$ = probe(work);
    const cached$ = work$.pipe(cacheOnce());
    expect(work$.total).toBe(0);
    record(cached$).stop();
    work.next('done');
    work.complete();
    expect([record(cached$).values, work$.total]).toEqual([['done'], 1]);
  });

  it('tries again after an error', () => {
    const sources = [failure$, of('ok')];
    const cached$ = defer(() => sources.shift() ?? EMPTY).pipe(cacheOnce());
    expect([record(cached$).error, record(cached$).last, record(cached$).last]).toEqual([
      'cause',
      'ok',
      'ok',
    ]);
  });
});

describe('holdNull', () => {
  const cases = [
    [
      'gives only the user who comes in time, and later nulls',
      'n 299ms u 999ms n',
      '300ms u 999ms n',
    ],
    ['gives one null at the deadline if nobody does', 'nn 1498ms u', '1000ms n 499ms u'],
    ['gives a null at the deadline for a silent source', '-', '1000ms n'],
    ['does not wait for a source that has ended', 'n-|', '--(n|)'],
    ['takes 0 for a value', 'nz|', '-z|'],
    ['passes an error on', 'n#', '-#'],
  ];
  for (const [behaviour, source, expected] of cases) {
    it(behaviour, () =>
      marbles(({ cold, expectObservable }) => {
        const values = { n: null, u: 'user', z: 0 };
        expectObservable(cold(source, values).pipe(holdNull(1000))).toBe(expected, values);
      }),
    );
  }

  it('emits one null when the source ends after the deadline', () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('n---n-|', { n: null }).pipe(holdNull(2))).toBe('--n-n-|', { n: null });
    }));

  it('stops its timer at the first value', () => {
    const timers = countTimers();
    record(NEVER.pipe(startWith('a'), holdNull(1000)));
    expect(timers()).toBe(0);
  });

  it('holds for each subscription, with a synchronous source', () => {
    const held$ = of(null, 'user', null).pipe(holdNull(1000));
    expect([record(held$).values, record(held$).values]).toEqual(Array(2).fill(['user', null]));
  });
});

describe('combineRequired', () => {
  it('combines, and has no deadline once all have spoken', () =>
    marbles(({ cold, expectObservable }) => {
      const combined$ = combineRequired({ a: of(1), b: cold('-x 100ms y') }, { within: 10 });
      expectObservable(combined$).toBe('-x 100ms y', { x: { a: 1, b: 'x' }, y: { a: 1, b: 'y' } });
    }));

  it('names the sources that are still silent', () =>
    marbles(({ expectObservable }) => {
      const combined$ = combineRequired(
        { height: of(1), margins: NEVER, domain: of(2), width: NEVER },
        { within: 50 },
      );
      expectObservable(combined$).toBe(
        '50ms #',
        undefined,
        new Error('combineRequired: no value from margins, width within 50 ms.'),
      );
    }));

  it('names at once a source that ends with no value', () => {
    expect(record(combineRequired({ a: NEVER, b: EMPTY }, { within: 50 })).error).toEqual(
      errorLike(/b completed with no value/),
    );
  });
});

describe('withLatestFromReady', () => {
  it('holds early triggers until the settings arrive, and then uses the latest', () =>
    marbles(({ cold, expectObservable }) => {
      const paired$ = cold('ab--------c|').pipe(withLatestFromReady(cold('---1----2|')));
      expectObservable(paired$).toBe('---(ab)---c|', {
        a: ['a', '1'],
        b: ['b', '1'],
        c: ['c', '2'],
      });
    }));

  it('does not drop a trigger silently if the settings never come', () => {
    const source$ = probe(of(1));
    expect(record(source$.pipe(withLatestFromReady(failure$))).error).toBe('cause');
    expect(source$.total).toBe(0);
    expect(record(source$.pipe(withLatestFromReady(EMPTY))).error).toEqual(
      errorLike(/ended with no value/),
    );
  });
});

describe('poll', () => {
  it('calls a Promise anew each time, and ends on the final status', async () => {
    const check = jasmine
      .createSpy()
      .and.returnValues(...['queued', 'working', 'done'].map((status) => Promise.resolve(status)));
    const statuses$ = poll<string>(check, { every: 0, until: (status) => status === 'done' });
    expect(await lastValueFrom(statuses$.pipe(toArray()))).toEqual(['queued', 'working', 'done']);
    expect(check).toHaveBeenCalledTimes(3);
  });

  it('waits from the end of each request, so that none overlap', () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(poll(() => cold('-----(a|)'), { every: 2 }).pipe(take(2))).toBe(
        '-----a------(a|)',
      );
      expectObservable(
        poll(() => of('a'), { every: 2 }),
        '^----!',
      ).toBe('a-a-a');
      expectObservable(poll(() => raise('error'), { every: 2 })).toBe('#');
    }));
});

describe('a wait of Infinity', () => {
  it('sets no timer, which would fire at once', () => {
    const timers = countTimers();
    record(NEVER.pipe(holdNull(Infinity)));
    record(combineRequired({ a: NEVER }, { within: Infinity }));
    record(poll(() => of(1), { every: Infinity }));
    expect(timers()).toBe(0);
  });
});

describe('every operator', () => {
  const operators: Record<
    string,
    (a$: Observable<number>, b$: Observable<number>) => Observable<unknown>
  > = {
    withLastValueOnError: (a$) => a$.pipe(withLastValueOnError()),
    scanWithReset: (a$, b$) => a$.pipe(scanWithReset(sum, b$)),
    holdNull: (a$) => a$.pipe(holdNull(1000)),
    combineRequired: (a, b) => combineRequired({ a, b }, { within: 1000 }),
    withLatestFromReady: (a$, b$) => a$.pipe(withLatestFromReady(b$)),
    poll: (a$) => poll(() => a$, { every: 1000 }),
  };
  for (const [name, apply] of Object.entries(operators)) {
    it(`lets go of its sources and timers: ${name}`, () => {
      const timers = countTimers();
      for (const source$ of [NEVER, NEVER.pipe(startWith(1)), of(1)]) {
        const [a$, b$] = [probe(source$), probe(source$)];
        record(apply(a$, b$)).stop();
        record(apply(a$, b$).pipe(take(1))).stop();
        expect([a$.total > 0, a$.open, b$.open, timers()]).toEqual([true, 0, 0, 0]);
      }
    });
  }
});
