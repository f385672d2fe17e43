import { HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { createCommand, offlineCommand, Outbox, OutboxError, StateActivity } from '@state';
import { record } from '@state/testing';
import { NEVER, of } from 'rxjs';
import { errorLike, inApp, resetAll, tick } from '../kit.fixture';
import { Note, notesStore } from './notes.fixture';
import { disk, openBrowser, outbox, statuses, useClock } from './offline.fixture';

function setUp(settings?: Parameters<typeof notesStore>[0], anonymous = false) {
  const NOTES = notesStore(settings);
  const world = openBrowser({ anonymous, offline: { features: { notes: () => NOTES } } });
  return { ...world, NOTES, notes: TestBed.inject(NOTES) };
}

describe('an offline command', () => {
  useClock();

  describe('tells its caller', () => {
    it('the answer, if that comes in time', () => {
      const { notes, sent } = setUp();
      const outcome = record(notes.add({ text: 'a' }));
      expect(disk().log.size).toBe(1);
      sent().flush('saved');
      expect(outcome.values).toEqual([{ status: 'success', value: 'saved' }]);
      expect(statuses()).toEqual([]);
    });

    it('at once that the call is queued, when there is no network', () => {
      const { notes, browser } = setUp();
      browser.goOffline();
      expect(record(notes.add({ text: 'a' })).values).toEqual([{ status: 'queued' }]);
      expect(notes.add.pending$.value).toBeTrue();
      expect(TestBed.inject(StateActivity).saving$.value).toBe(0);
    });

    it('that the call is queued, when the server is slow', () => {
      const { notes, sent } = setUp();
      const outcome = record(notes.add({ text: 'a' }));
      tick(3000);
      sent().flush('saved');
      expect(outcome.values).toEqual([{ status: 'queued' }]);
      expect(notes.answers).toEqual(['saved']);
    });

    it('of a refusal, which then leaves the outbox', () => {
      const { notes, fail } = setUp();
      const outcome = record(notes.add({ topic: 't', text: 'a' }));
      fail(422);
      expect(outcome.values).toEqual([{ status: 'error', error: jasmine.any(HttpErrorResponse) }]);
      expect(statuses()).toEqual([]);
      expect(notes.add.errorFor('t').value).toBeInstanceOf(HttpErrorResponse);
    });

    it('what in its argument cannot be stored', () => {
      const { notes } = setUp();
      const note = { text: new URL('http://localhost') } as unknown as Note;
      expect(() => notes.add(note)).toThrowError(/A URL cannot be stored/);
    });
  });

  describe('after a reload', () => {
    it('is sent as it was made, although nobody opens its feature', async () => {
      const { notes, browser, sent } = setUp();
      const note = { text: 'a' };
      browser.goOffline();
      notes.add(note);
      note.text = 'changed';

      await browser.reload(Outbox);
      browser.goOnline();
      for (let turns = 0; turns < 5; turns++) await Promise.resolve();
      expect(sent().request.body).toEqual({ text: 'a' });
    });

    it('shows on top of the data, once, and holds back no read', async () => {
      const { notes, browser, NOTES, setUser, sent } = setUp();
      setUser('ann', false);
      notes.add({ text: 'new' });

      const { list } = await browser.reload(NOTES);
      const shown = record(list().select(({ data }) => data?.join()));
      sent().flush(['old']);
      list.invalidate();
      sent().flush(['old', 'new']);
      expect(shown.values).toEqual([undefined, 'old,new']);
    });

    it('goes again under the same key, if it was in flight', async () => {
      const { notes, browser, NOTES, sent } = setUp({ idempotent: true });
      notes.add({ text: 'a' });
      const key = sent().request.headers.get('Idempotency-Key');
      await browser.reload(NOTES);
      expect(key).toMatch(/^[\da-f-]{36}$/);
      expect(sent().request.headers.get('Idempotency-Key')).toBe(key);
    });

    it("is the user's to decide on, if it was in flight and a repeat is not safe", async () => {
      const { notes, browser, NOTES, sent, open } = setUp();
      notes.add({ text: 'a' });
      expect(sent().request.headers.has('Idempotency-Key')).toBeFalse();
      await browser.reload(NOTES);
      expect([statuses(), open()]).toEqual([['unconfirmed'], []]);

      outbox().retry(outbox().calls$.value[0].id);
      expect(sent().request.body).toEqual({ text: 'a' });
    });

    it("still shows a refusal, with the server's words and what was entered", async () => {
      const { notes, browser, NOTES, fail } = setUp({ label: ({ text }) => `Note ${text}` });
      notes.add({ text: 'a' });
      fail(422, {}, { message: 'Too short.' });
      await browser.reload(NOTES);
      const [{ status, label, arg, error }] = outbox().calls$.value;
      expect([status, label, arg]).toEqual(['refused', 'Note a', { text: 'a' }]);
      expect((error as HttpErrorResponse).error).toEqual({ message: 'Too short.' });
    });
  });

  describe('that fails', () => {
    const cases = [
      [[408, 429], 'waiting', 'waiting'],
      [[0, 500, 502, 503, 504], 'waiting', 'unconfirmed'],
      [[400, 403, 404, 409, 422], 'refused', 'refused'],
    ] as const;
    for (const [codes, ifSafe, otherwise] of cases) {
      for (const [code, idempotent] of codes.flatMap((c) => [
        [c, true] as const,
        [c, false] as const,
      ])) {
        const status = idempotent ? ifSafe : otherwise;
        it(`with ${code} is ${status} if a repeat is ${idempotent ? '' : 'not '}safe`, () => {
          const { notes, fail, open } = setUp({ idempotent });
          notes.add({ text: 'a' });
          fail(code);
          expect([statuses(), open()]).toEqual([[status], []]);
          tick(1000);
          expect(open().length).toBe(status === 'waiting' ? 1 : 0);
        });
      }
    }

    it('stays away for as long as the server asks, across a reload', async () => {
      const { notes, browser, NOTES, fail, open } = setUp();
      notes.add({ text: 'a' });
      fail(503, { 'Retry-After': '3600' });
      await browser.reload(NOTES);
      tick(3_599_000);
      expect(open()).toEqual([]);
      tick(1000);
      expect(open().length).toBe(1);
    });

    it('goes again as soon as the network is back', () => {
      const { notes, browser, fail, open } = setUp({ idempotent: true });
      notes.add({ text: 'a' });
      browser.goOffline();
      browser.goOnline();
      fail(0);
      expect(open().length).toBe(1);
    });

    it('waits for sign-in after a 401', () => {
      const { notes, fail, open, setUser } = setUp();
      notes.add({ text: 'a' });
      fail(401);
      tick(3_600_000);
      setUser('ann', false);
      expect([statuses(), open()]).toEqual([['waiting'], []]);
      setUser('ann');
      expect(open().length).toBe(1);
    });

    it('by silence makes way for the next', () => {
      const { notes, sent } = setUp({ timeout: 5000 });
      notes.add({ text: 'a' });
      notes.add({ text: 'b' });
      tick(5000);
      expect(statuses()).toEqual(['unconfirmed', 'sending']);
      expect(sent().request.body).toEqual({ text: 'b' });
    });

    it('holds back only the calls with its key, until it is discarded', () => {
      const { notes, fail, sent } = setUp();
      for (const topic of ['x', 'x', 'y']) notes.add({ topic, text: topic });
      fail(422);
      const other = sent();
      other.flush('');
      expect([other.request.body.topic, statuses()]).toEqual(['y', ['refused', 'waiting']]);
      outbox().discard(outbox().calls$.value[0].id);
      expect(sent().request.body.topic).toBe('x');
    });

    it('lets other keys pass after a 500, but not after a 502', () => {
      const { notes, fail, open } = setUp({ idempotent: true });
      for (const topic of ['x', 'y', 'z']) notes.add({ topic, text: topic });
      fail(500);
      fail(502);
      expect([statuses(), open()]).toEqual([['waiting', 'waiting', 'waiting'], []]);
    });
  });

  it('cannot be discarded while it is being sent', () => {
    setUp().notes.add({ text: 'a' });
    outbox().discard(outbox().calls$.value[0].id);
    expect(statuses()).toEqual(['sending']);
  });

  it('reloads once for a whole queue', () => {
    const { notes, browser, sent } = setUp();
    record(notes.list());
    sent().flush([]);
    browser.goOffline();
    for (const text of 'abc') notes.add({ text });
    browser.goOnline();
    const methods = [...'abcd'].map(() => {
      const next = sent();
      next.flush([]);
      return next.request.method;
    });
    expect(methods).toEqual(['POST', 'POST', 'POST', 'GET']);
  });

  it('drops a second call under exhaust, and refuses a name that is taken', () => {
    openBrowser();
    const create = () =>
      createCommand({ run: () => NEVER, concurrency: 'exhaust', offline: offlineCommand('pay') });
    const pay = inApp(create);
    pay();
    expect(record(pay()).values).toEqual([{ status: 'cancelled' }]);
    expect(() => inApp(create)).toThrowError(/Two offline commands .* "pay"/);
  });

  describe('belongs to its user:', () => {
    it('another neither sees nor sends it', () => {
      const { notes, browser, open, setUser } = setUp();
      browser.goOffline();
      notes.add({ text: 'a' });
      resetAll();
      setUser('bob');
      browser.goOnline();
      expect([statuses(), open(), notes.add.pending$.value]).toEqual([[], [], false]);
      setUser('ann');
      expect(open().length).toBe(1);
    });

    it('its request ends when they leave', () => {
      const { notes, sent, setUser } = setUp();
      notes.add({ text: 'a' });
      const request = sent();
      setUser('bob');
      expect(request.cancelled).toBeTrue();
      setUser('ann');
      expect(statuses()).toEqual(['unconfirmed']);
    });

    it('nothing of it stays, once it is discarded at sign-out', () => {
      const { notes, browser, setUser } = setUp();
      browser.goOffline();
      notes.add({ text: 'secret' });
      const [{ id }] = outbox().calls$.value;
      setUser(null);
      outbox().discard(id);
      expect(JSON.stringify([...disk().log.values()])).not.toContain('secret');
    });

    it('in an app that names none, resetAll() drops it', () => {
      const { notes, browser, open } = setUp({}, true);
      browser.goOffline();
      notes.add({ text: 'a' });
      resetAll();
      browser.goOnline();
      expect([statuses(), open()]).toEqual([[], []]);
    });
  });

  describe('that cannot be stored', () => {
    for (const how of ['full', 'blocked'] as const) {
      it(`runs as an ordinary one, and says that storage is ${how}`, () => {
        const { notes, browser, sent } = setUp();
        browser.breakStorage(how);
        const outcome = record(notes.add({ text: 'a' }));
        expect([outbox().summary$.value.storage, notes.add.pending$.value]).toEqual([how, true]);
        sent().flush('saved');
        expect(outcome.values).toEqual([{ status: 'success', value: 'saved' }]);

        browser.breakStorage();
        notes.add({ text: 'b' });
        expect(outbox().summary$.value.storage).toBeUndefined();
      });
    }

    it('fails, and not in silence, rather than overtake a stored one', async () => {
      const { notes, browser, reported } = setUp();
      browser.goOffline();
      notes.add({ topic: 'x', text: 'a' });
      browser.breakStorage('full');
      notes.add({ topic: 'x', text: 'b' });
      await Promise.resolve();
      expect(reported).toEqual([jasmine.any(OutboxError)]);
    });

    it('runs as an ordinary one past 10,000 calls', () => {
      const { browser, sent, setUser } = openBrowser();
      const { add } = TestBed.inject(notesStore());
      const count = inApp(() =>
        createCommand({ run: (n: number) => of(n), offline: offlineCommand('n') }),
      );
      setUser('ann', false);
      for (let n = 0; n < 10_000; n++) count(n);
      add({ text: 'one more' });
      expect(outbox().summary$.value).toEqual({
        waiting: 10_000,
        stuck: 0,
        damaged: 0,
        storage: 'full',
      });
      expect(sent().request.body).toEqual({ text: 'one more' });
      browser.http.verify();
    });

    it('is not doubted because its success could not be noted at first', () => {
      const { notes, browser, sent, open } = setUp();
      notes.add({ text: 'a' });
      browser.breakStorage('blocked');
      sent().flush('saved');
      browser.breakStorage();
      tick(1000);
      expect([statuses(), open(), notes.answers]).toEqual([[], [], ['saved']]);
    });
  });

  describe('that another build stored', () => {
    const STORED = {
      ...{ format: 'outbox/1', revision: 7, order: 7, id: 'key-7', user: 'ann', name: 'notes' },
      ...{ version: 1, idempotent: true, madeAt: 1, state: 'waiting', since: 1, tried: false },
      ...{ failures: 0, arg: { text: 'a' } },
    };
    async function reloadWith(stored: { revision: number }, settings = {}) {
      const world = setUp(settings);
      disk().store(stored);
      await world.browser.reload(world.NOTES);
      return world;
    }

    it('is sent, if it is in the format outbox/1', async () => {
      const { request } = (await reloadWith(STORED)).sent();
      expect([request.body, request.headers.get('Idempotency-Key')]).toEqual([
        { text: 'a' },
        'key-7',
      ]);
    });

    it('is migrated from an earlier version', async () => {
      const migrate = (arg: unknown, from: number) => ({
        text: `${(arg as Note).text} of ${from}`,
      });
      const { sent } = await reloadWith(STORED, { version: 2, migrate });
      expect(sent().request.body).toEqual({ text: 'a of 1' });
    });

    it('is kept and shown, if it cannot be migrated', async () => {
      const migrate = () => {
        throw new Error('No way');
      };
      const { open, reported } = await reloadWith(STORED, { version: 2, migrate });
      expect([statuses(), open()]).toEqual([['unreadable'], []]);
      expect(reported).toEqual([errorLike(/No way/)]);
    });

    it('is kept and counted, if its format is unknown', async () => {
      const stored = { ...STORED, format: 'outbox/2' };
      const { sent, NOTES } = await reloadWith(stored);
      TestBed.inject(NOTES).add({ text: 'b' });
      sent().flush('');
      resetAll();
      expect([outbox().summary$.value.damaged, disk().log.get(7)]).toEqual([1, stored]);
    });
  });
});
