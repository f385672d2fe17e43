import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import {
  everyOrder,
  marbles,
  provideStateTesting,
  record,
  respond,
  TestStorage,
} from '@state/testing';
import { asyncScheduler, map } from 'rxjs';
import { signInAs } from '../../core/auth/auth.fixture';
import { NewEntry } from './entry';
import { anEntry } from './entry.fixture';
import { parseRun, parseSettings } from './timer';
import { TimerStore } from './timer-store';

const HOUR = 3_600_000;

/** Starts the app, on the storage of an earlier visit if one is given. */
function visit(storage = new TestStorage()) {
  TestBed.resetTestingModule().configureTestingModule({
    providers: [provideStateTesting(), { provide: TestStorage, useValue: storage }],
  });
  signInAs();
  return TestBed.inject(TimerStore);
}

describe('TimerStore', () => {
  describe('with a start delay', () => {
    function expectReadings(actions: string, expected: string) {
      const store = visit();
      store.configure({ delaySeconds: 2 });
      marbles(({ act, expectObservable }) => {
        act(actions, { s: () => store.start(), x: () => store.stop(), r: () => store.reset() });
        const shown$ = store.reading$.pipe(map(({ phase, seconds }) => `${phase} ${seconds}`));
        expectObservable(shown$, '9s !').toBe(expected, {
          i: 'idle 0',
          b: 'waiting 2',
          a: 'waiting 1',
          0: 'running 0',
          1: 'running 1',
          x: 'stopped 1',
        });
      });
    }

    it('waits, ignores further starts, and ticks until it is stopped', () =>
      expectReadings('-s 500ms s 2s s 999ms x', 'ib 999ms a 999ms 0 999ms 1 501ms x'));

    it('never ticks if it is cancelled during the wait', () =>
      expectReadings('-s 500ms x', 'ib 500ms i'));

    it('ends the ticking at a reset', () =>
      expectReadings('-s 2500ms r', 'ib 999ms a 999ms 0 500ms i'));
  });

  describe('on the clock', () => {
    let now: number;
    const answer = (status = 200): NewEntry =>
      respond('POST', '/api/entries', anEntry(), { status }).request.body;

    beforeEach(() => {
      now = new Date(2026, 2, 2, 9).getTime();
      spyOn(asyncScheduler, 'now').and.callFake(() => now);
    });

    it('logs on the chosen project the time that passed while the app was closed', () => {
      const storage = new TestStorage();
      const before = visit(storage);
      before.configure({ projectId: 'p7', note: 'Draw' });
      before.start();
      now += HOUR;

      const store = visit(storage);
      store.stop();

      expect(answer()).toEqual(
        jasmine.objectContaining({ projectId: 'p7', note: 'Draw', day: '2026-03-02' }),
      );
      expect(record(store.reading$).last).toEqual({ phase: 'idle', seconds: 0 });
    });

    it('sends the same entry again after a failure and a reload', () => {
      const storage = new TestStorage();
      const before = visit(storage);
      before.start();
      now += HOUR;
      record(before.stop());
      const first = answer(500);
      now += HOUR;

      visit(storage).stop();

      expect(answer()).toEqual(first);
      expect(first.seconds).toBe(3600);
    });

    it('takes an entry that was stored and then deleted as logged, and logs the rest', () => {
      const store = visit();
      store.start();
      now += 25 * HOUR;
      const outcome = record(store.stop());
      answer(410);

      expect(answer().seconds).toBe(3600);
      expect([outcome.last?.status, record(store.reading$).last?.phase]).toEqual([
        'success',
        'idle',
      ]);
    });

    it('splits a run that is too long for one entry', () => {
      const store = visit();
      store.start();
      now += 25 * HOUR;
      store.stop();
      const [first, second] = [answer(), answer()];

      expect([first.seconds, second.seconds, second.day]).toEqual([86_400, 3600, '2026-03-03']);
      expect(first.id).not.toBe(second.id);
    });

    it('leaves the next run alone when the last one’s answer comes late', () => {
      const store = visit();
      store.start();
      store.stop();
      store.reset();
      store.start();

      expect(answer().seconds).toBe(1);
      expect(record(store.reading$).last?.phase).toBe('running');
    });

    it('leaves nothing behind at a sign-out, and works for the next user', () => {
      const storage = new TestStorage();
      const store = visit(storage);
      const readings = record(store.reading$);
      store.configure({ note: 'Private' });
      store.start();
      TestBed.inject(StateRegistry).resetAll();
      expect([storage.length, readings.last?.phase]).toEqual([0, 'idle']);

      store.start();
      expect(readings.last?.phase).toBe('running');
    });

    it('logs the time once, or still holds it, whichever requests or answers are lost', () =>
      everyOrder(
        () => {
          signInAs();
          const store = inject(TimerStore);
          const logged = new Map<string, number>();
          const stop = () => ((now += HOUR), store.stop());
          store.start();
          return {
            server: ({ body }) => {
              const entry = anEntry(body as NewEntry);
              logged.set(entry.id, entry.seconds);
              return entry;
            },
            actions: { stop, 'stop again': stop, 'and again': stop },
            atRest: () => {
              const { last } = record(store.reading$);
              expect(logged.size ? [...logged.values()] : [last?.seconds]).toEqual([3600]);
            },
          };
        },
        { lostAnswers: true },
      ));
  });

  it('refuses stored state of another shape', () => {
    expect(() => parseRun({ id: 'a', startsAt: 'noon' })).toThrowError(/start time/);
    expect(() => parseSettings({ note: '' })).toThrowError(/project/);
  });
});
