import { HttpTestingController } from '@angular/common/http/testing';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { everyOrder, record, respond, TestBrowser } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { Entry } from './entry';
import { EntryStore } from './entry-store';
import { anEntry, answerEntries, pushRemoved, pushSaved } from './entry.fixture';

const A = anEntry({ day: '2026-03-04' });
const B = anEntry({ id: 'b', note: 'Call', day: '2026-03-02' });

describe('EntryStore', () => {
  function setUp() {
    const browser = new TestBrowser();
    signInAs();
    const { entries } = TestBed.inject(EntryStore);
    const notes = record(
      entries.list().select(({ data }) => data?.rows.map((it) => it.note).join()),
    );
    answerEntries([A, B], '2026-03-02_7');
    return { browser, entries, notes };
  }

  it('asks for older entries from where the last page ended', () => {
    const { entries, notes } = setUp();
    entries.list().more();
    const { request } = answerEntries([anEntry({ id: 'c', note: 'Old' })]);

    expect([request.params.get('before'), notes.last]).toEqual(['2026-03-02_7', 'Sketch,Call,Old']);
  });

  it('shows a new entry at once, at the top of its day', () => {
    const { entries, notes } = setUp();
    entries.create({ id: 'c', projectId: 'p1', day: B.day, seconds: 60, note: 'Late' });

    expect(notes.last).toBe('Sketch,Late,Call');
  });

  it('shows the rows with what waits on top after an offline reload, and then sends it', async () => {
    const { browser, entries } = setUp();
    browser.goOffline();
    entries.update('b', { note: 'Visit' });
    const list = record((await browser.reload(EntryStore)).entries.list());
    expect(list.last?.data?.rows.map(({ note }) => note)).toEqual(['Sketch', 'Visit']);

    browser.goOnline();
    const { body, headers } = respond('PATCH', '/api/entries/b', B).request;
    expect([body, headers.has('Idempotency-Key')]).toEqual([{ note: 'Visit' }, true]);
  });

  it('takes in an edit that someone else made, with no request', () => {
    const { notes } = setUp();
    pushSaved({ ...B, note: 'Visit' });

    expect(notes.last).toBe('Sketch,Visit');
    TestBed.inject(HttpTestingController).verify();
  });

  it('lets the server place an entry that has moved to another day', () => {
    const { notes } = setUp();
    const moved = { ...B, day: '2026-03-05' };
    pushSaved(moved);
    answerEntries([moved, A]);

    expect(notes.last).toBe('Call,Sketch');
  });

  it('ends equal to the server, in any order of an edit, its answer and pushes', () =>
    everyOrder(
      () => {
        signInAs();
        const { entries } = inject(EntryStore);
        const shown = record(entries.list());
        let rows: Entry[] = [A, B];
        answerEntries(rows);
        const edit = (note: string) => {
          rows = [{ ...A, note }, ...rows.slice(1)];
          pushSaved(rows[0]);
          return rows[0];
        };
        return {
          server: ({ method }) => (method === 'GET' ? { rows } : edit('Mine')),
          actions: {
            'edit it': () => entries.update('a', { note: 'Mine' }),
            'someone edits it': () => edit('Theirs'),
            'someone removes the other': () => ((rows = [rows[0]]), pushRemoved('b')),
          },
          atRest: (failed) => {
            if (entries.pending$.value || failed.some(({ method }) => method === 'GET')) return;
            expect(shown.last?.data?.rows).toEqual(rows);
          },
        };
      },
      { lostAnswers: true },
    ));
});
