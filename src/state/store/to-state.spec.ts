import { Component, computed, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createStore, derive, toState } from '@state';
import { probe, record } from '@state/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { errorLike, inApp, inPage, raise, resetAll, useKit } from '../kit.fixture';

describe('toState', () => {
  const reported = useKit();

  it('listens once, and only while it is watched', () => {
    const source$ = probe(new BehaviorSubject(2));
    const [n$, factor] = inApp(() => [toState(source$, 0), createStore(10)]);
    expect([n$.value, source$.total]).toEqual([0, 0]);
    const seen = [record(derive([n$, factor], (n, times) => n * times)), record(n$)];
    seen.forEach((watcher) => watcher.stop());
    expect([seen[0].values, source$.total, source$.open]).toEqual([[20], 1, 0]);
  });

  it('keeps the last value when its source completes or fails, and reports a failure', () => {
    const sources = [new Subject<number>(), new Subject<number>()];
    const seen = sources.map((source$) => record(inApp(() => toState(source$, 0))));
    sources.forEach((source) => source.next(1));
    sources[0].complete();
    sources[1].error('lost');
    expect(seen.map(({ last, completed, error }) => [last, completed, error])).toEqual([
      [1, false, undefined],
      [1, false, undefined],
    ]);
    expect(reported).toEqual(['lost']);
  });

  it('follows a signal, through a time when that throws', () => {
    const n = signal(1);
    const seen = record(inApp(() => toState(computed(() => (n() === 2 ? raise() : n())))));
    for (const value of [2, 3]) {
      n.set(value);
      TestBed.tick();
    }
    expect([seen.values, reported]).toEqual([[1, 3], [errorLike(/boom/)]]);
  });

  it('takes a required input that is not set yet, and has it by the first render', () => {
    const rendered: unknown[] = [];
    @Component({ template: '{{ note(label()) }}' })
    class Label {
      readonly id = input.required<number>();
      readonly label = derive([toState(this.id, 0)], (id) => `#${id}`).asSignal();
      readonly note = (text: string) => void rendered.push(text);
    }
    const fixture = TestBed.createComponent(Label);
    fixture.componentRef.setInput('id', 7);
    fixture.detectChanges();
    expect([rendered[0], reported]).toEqual(['#7', []]);
  });

  it("does not keep the last user's value for the next watcher", () => {
    const source = new Subject<string>();
    const name$ = inApp(() => toState(source, 'nobody'));
    const watcher = record(name$);
    source.next('Ada');
    watcher.stop();
    resetAll();
    expect(name$.value).toBe('nobody');
  });

  it('ends with its injector', () => {
    const source$ = probe(new Subject<number>());
    const [n$, leave] = inPage(() => toState(source$, 0));
    const seen = record(n$);
    leave();
    expect([seen.completed, source$.open]).toEqual([true, 0]);
  });
});
