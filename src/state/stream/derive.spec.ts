import { batch, createStore, derive, StateStream } from '@state';
import { record } from '@state/testing';
import { of, Subject, withLatestFrom } from 'rxjs';
import { inApp, inPage, raise, useKit } from '../kit.fixture';

describe('derived state', () => {
  useKit();
  const store = <T>(value: T) => inApp(() => createStore(value));

  it('follows its inputs, watched or not', () => {
    const [a, b] = [store(2), store(4)];
    const sum$ = derive([a, b], (x, y) => x + y);
    const seen = record(sum$);
    a.set(10);
    seen.stop();
    b.set(5);
    expect([seen.values, sum$.value]).toEqual([[6, 14], 15]);
  });

  it('is forgotten by its inputs once nobody watches it', () => {
    const source = store(1);
    const double$ = derive([source], (n) => n * 2);
    const seen = record(double$);
    record(source);
    const woken = spyOn(double$, 'capture').and.callThrough();
    source.set(2);
    seen.stop();
    source.set(3);
    expect(woken).toHaveBeenCalledTimes(1);
  });

  it('never mixes old and new inputs', () => {
    const list = store<string[] | undefined>(['a']);
    const project = jasmine
      .createSpy()
      .and.callFake((items, exists) => (exists ? items.length : 'none'));
    const seen = record(derive([list, list.select((items) => !!items)], project));
    list.set(undefined);
    expect(seen.values).toEqual([1, 'none']);
    expect(project).toHaveBeenCalledTimes(2);
  });

  it('projects once per change, however many read it', () => {
    const [source, other] = [store(1), store(0)];
    const project = jasmine.createSpy().and.callFake((n) => ({ n }));
    const clicks = new Subject<void>();
    for (const derived$ of [derive([source], project), source.select(project)]) {
      record(derived$);
      record(clicks.pipe(withLatestFrom(derived$)));
      record(derive([derived$, other], (value) => value));
    }
    source.set(2);
    other.set(1);
    clicks.next();
    expect(project.calls.allArgs()).toEqual([[1], [1], [2], [2]]);
  });

  it('does no work once its last subscriber has left', () => {
    const source = store(1);
    const project = jasmine.createSpy();
    record(derive([source.select(project)], project)).stop();
    project.calls.reset();
    source.set(2);
    expect(project).not.toHaveBeenCalled();
  });

  it('stays quick under many stacked diamonds', () => {
    const source = store(1);
    let top$: StateStream<number> = source;
    for (let i = 0; i < 40; i++) top$ = derive([top$, top$.select((n) => n)], (a, b) => a + b);
    const seen = record(top$);
    source.set(2);
    expect(seen.values).toEqual([2 ** 40, 2 ** 41]);
  });

  it('keeps the earlier selection while `equal` holds', () => {
    const source = store(1);
    const seen = record(
      source.select(
        (n) => [n % 2, n],
        (a, b) => a[0] === b[0],
      ),
    );
    [3, 4].forEach((n) => source.set(n));
    expect(seen.values).toEqual([
      [1, 1],
      [0, 4],
    ]);
  });

  it('gives the error of a faulty selector to its own subscribers alone', () => {
    const source = store(0);
    const faulty$ = source.select((n) => (n === 1 ? raise('bad') : n));
    const [direct, dependent, other] = [faulty$, derive([faulty$], (n) => n), source].map(record);
    let joined = other;
    batch(() => {
      joined = record(faulty$);
      source.set(1);
    });
    expect([direct.error, dependent.error, joined.error, record(faulty$).error]).toEqual(
      Array(4).fill('bad'),
    );
    source.set(2);
    expect([other.values, record(faulty$).values]).toEqual([[0, 1, 2], [2]]);
  });

  it('emits nothing in place of the value that a selector failed to give', () => {
    const source = store(1);
    const seen = record(source.select((n) => (n === 2 ? raise('bad') : n)));
    source.set(2);
    expect([seen.values, seen.error]).toEqual([[1], 'bad']);
  });

  it('serves a new subscriber once a faulty selector has recovered', () => {
    const source = store(1);
    const checked$ = source.select((n) => (n === 2 ? raise() : n));
    // It stays watched through a dependent that never reads it.
    record(new StateStream(() => 0, [checked$]));
    record(checked$);
    source.set(2);
    source.set(3);
    expect(record(checked$).values).toEqual([3]);
  });

  it('gives a returning subscriber the value of now, and each change after it', () => {
    const source = store(1);
    const doubled$ = source.select((n) => n * 2);
    record(doubled$).stop();
    source.set(2);
    const seen = record(doubled$);
    source.set(1);
    expect(seen.values).toEqual([4, 2]);
  });

  it('completes when any source does', () => {
    const [short, leave] = inPage(() => createStore(1));
    const seen = record(derive([store(1), short], (a, b) => a + b));
    leave();
    expect(seen.completed).toBeTrue();
  });

  it('says what to do with a plain Observable', () => {
    expect(() => derive([of(1) as StateStream<number>], (n) => n)).toThrowError(
      /select\(\) instead of pipe\(\)/,
    );
  });

  describe('batch', () => {
    it('is one emission across stores and nested batches, while value keeps up', () => {
      const [a, b] = [store(0), store(0)];
      const sum$ = derive([a, b], (x, y) => x + y);
      const seen = record(sum$);
      batch(() => {
        batch(() => a.set(1));
        expect([sum$.value, seen.last]).toEqual([1, 0]);
        b.set(2);
      });
      expect(seen.values).toEqual([0, 3]);
    });

    it('emits nothing if the writes cancel out, except to one who joined in between', () => {
      const source = store(0);
      const early = record(source);
      const late: ReturnType<typeof record<number>>[] = [];
      batch(() => {
        source.set(1);
        late.push(record(source), record(source.select((n) => n)));
        source.set(0);
      });
      expect([early, ...late].map(({ values }) => values)).toEqual([[0], [1, 0], [1, 0]]);
    });

    it('delivers the writes made before an error', () => {
      const source = store(0);
      const seen = record(source);
      expect(() => batch(() => (source.set(1), raise()))).toThrowError('boom');
      source.set(2);
      expect(seen.values).toEqual([0, 1, 2]);
    });
  });
});
