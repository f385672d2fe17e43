import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Outbox, StateRegistry } from '@state';
import { marbles, record, respond, TestBrowser, TestStorage } from '@state/testing';
import { asyncScheduler, map } from 'rxjs';
import { signInAs } from '../../core/auth/auth.fixture';
import { NewEntry } from './entry';
import { anEntry } from './entry.fixture';
import { parseRun, parseSettings } from './timer';
import { TimerStore } from './timer-store';

const HOUR = 3_600_000;

/** What the first release stored when the request that logs a stopped timer failed. */
const FIRST_RELEASE = {
  'timer-settings':
    '{"format":"state/1","keep":false,"version":1,"state":{"projectId":"p1","note":"Timed before","delaySeconds":0}}',
  'timer-run':
    '{"format":"state/1","keep":false,"version":1,"state":{"stoppedAt":1772454600000,"id":"a508caf0cd29dfbf5e166066151322a3","startsAt":1772452800000}}',
};

describe('TimerStore', () => {
  let browser: TestBrowser;
  const visit = () => TestBed.inject(TimerStore);

  beforeEach(() => {
    browser = new TestBrowser();
    signInAs();
  });

  describe('with a start delay', () => {
    function expectReadings(actions: string, expected: string) {
      const store = visit();
      store.configure({ delaySeconds: 2 });
      // Or the outbox would go on trying, and a marble test waits for every timer.
      browser.goOffline();
      marbles(({ act, expectObservable }) => {
        act(actions, { s: () => store.start(), x: () => store.stop(), r: () => store.reset() });
        const shown$ = store.reading$.pipe(map(({ phase, seconds }) => `${phase} ${seconds}`));
        expectObservable(shown$, '9s !').toBe(expected, {
          i: 'idle 0',
          b: 'waiting 2',
          a: 'waiting 1',
          0: 'running 0',
          1: 'running 1',
        });
      });
    }

    it('waits, ignores further starts, and ticks until it is stopped', () =>
      expectReadings('-s 500ms s 2s s 999ms x', 'ib 999ms a 999ms 0 999ms 1 501ms i'));

    it('never ticks if it is cancelled during the wait', () =>
      expectReadings('-s 500ms x', 'ib 500ms i'));

    it('ends the ticking at a reset', () =>
      expectReadings('-s 2500ms r', 'ib 999ms a 999ms 0 500ms i'));
  });

  describe('on the clock', () => {
    let now: number;
    const answer = (): NewEntry => respond('POST', '/api/entries', anEntry()).request.body;

    beforeEach(() => {
      now = new Date(2026, 2, 2, 9).getTime();
      spyOn(asyncScheduler, 'now').and.callFake(() => now);
    });

    it('logs on the chosen project the time that passed while the app was closed', async () => {
      const before = visit();
      before.configure({ projectId: 'p7', note: 'Draw' });
      before.start();
      now += HOUR;

      const store = await browser.reload(TimerStore);
      store.stop();

      expect(answer()).toEqual(
        jasmine.objectContaining({ projectId: 'p7', note: 'Draw', day: '2026-03-02' }),
      );
      expect(record(store.reading$).last).toEqual({ phase: 'idle', seconds: 0 });
    });

    it('is ready again at once when it is stopped offline, and logs the time later', async () => {
      const store = visit();
      store.start();
      now += HOUR;
      browser.goOffline();
      store.stop();
      expect(record(store.reading$).last?.phase).toBe('idle');

      now += HOUR;
      await browser.reload(TimerStore);
      browser.goOnline();
      expect(answer().seconds).toBe(3600);
    });

    it('goes on, and says why, if the time can be neither stored nor sent', () => {
      const report = spyOn(TestBed.inject(ErrorHandler), 'handleError');
      const store = visit();
      store.start();
      browser.goOffline();
      browser.breakStorage('blocked');
      store.stop();
      expect(record(store.reading$).last?.phase).toBe('running');
      expect(report).toHaveBeenCalledTimes(1);
    });

    it('takes over, once, a stopped run that the first release had not logged', async () => {
      for (const [key, text] of Object.entries(FIRST_RELEASE)) {
        TestBed.inject(TestStorage).setItem(key, text);
      }
      browser.goOffline();
      await browser.reload(TimerStore);
      await browser.reload(TimerStore);
      expect(TestBed.inject(Outbox).calls$.value.length).toBe(1);

      browser.goOnline();
      expect(answer()).toEqual({
        id: 'a508caf0cd29dfbf5e166066151322a3-0',
        projectId: 'p1',
        note: 'Timed before',
        day: jasmine.stringMatching(/^2026-03-0/),
        seconds: 1800,
      });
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
      store.start();

      expect(answer().seconds).toBe(1);
      expect(record(store.reading$).last?.phase).toBe('running');
    });

    it('leaves nothing behind at a sign-out, and works for the next user', () => {
      const storage = TestBed.inject(TestStorage);
      const store = visit();
      const readings = record(store.reading$);
      store.configure({ note: 'Private' });
      store.start();
      TestBed.inject(StateRegistry).resetAll();
      expect([storage.length, readings.last?.phase]).toEqual([0, 'idle']);

      store.start();
      expect(readings.last?.phase).toBe('running');
    });
  });

  it('refuses stored state of another shape', () => {
    expect(() => parseRun({ id: 'a', startsAt: 'noon' })).toThrowError(/start time/);
    expect(() => parseSettings({ note: '' })).toThrowError(/project/);
  });
});
