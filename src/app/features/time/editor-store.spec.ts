import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { provideStateTesting, record, respond } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { EditorStore } from './editor-store';
import { Entry } from './entry';
import { EntryStore } from './entry-store';
import { anEntry, pushSaved } from './entry.fixture';

const A = anEntry();
const URL = '/api/entries/a';
const refuse = (current: Entry) => respond('PUT', URL, { current }, { status: 412 });

describe('EditorStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const entries = TestBed.inject(EntryStore);
    const editor = TestBed.inject(EditorStore);
    pushSaved(A);
    editor.open(A);
    editor.draft.patch({ note: 'Mine' });
    return { entries, editor, draft: editor.draft, save: () => record(editor.save()) };
  }

  afterEach(() => TestBed.inject(HttpTestingController).verify());

  it('updates the row and closes with one PUT, however often Save is pressed', () => {
    const { entries, editor, save } = setUp();
    save();
    save();
    const { request } = respond('PUT', URL, { ...A, note: 'Mine', version: 2 });

    expect(request.headers.get('If-Match')).toBe('"1"');
    expect(request.body).toEqual({ projectId: 'p1', day: A.day, seconds: 3600, note: 'Mine' });
    expect([entries.one('a').value?.note, editor.isOpen$.value]).toEqual(['Mine', false]);
  });

  it('stays open on what was typed during the save', () => {
    const { draft, save } = setUp();
    save();
    draft.patch({ seconds: 7200 });
    respond('PUT', URL, { ...A, note: 'Mine', version: 2 });
    save();

    const { request } = respond('PUT', URL, { ...A, version: 3 });
    expect([request.headers.get('If-Match'), request.body.seconds]).toEqual(['"2"', 7200]);
  });

  it('keeps both edits when someone else changed another field', () => {
    const { save } = setUp();
    const theirs = { ...A, seconds: 60, version: 2 };
    pushSaved(theirs);
    save();
    expect(refuse(theirs).request.headers.get('If-Match')).toBe('"1"');
    save();

    const { request } = respond('PUT', URL, { ...theirs, version: 3 });
    expect(request.headers.get('If-Match')).toBe('"2"');
    expect(request.body).toEqual(jasmine.objectContaining({ note: 'Mine', seconds: 60 }));
  });

  it('saves nothing until each conflict is settled', () => {
    const { entries, editor, draft, save } = setUp();
    draft.patch({ seconds: 7200 });
    save();
    refuse({ ...A, note: 'Theirs', seconds: 60, version: 2 });
    expect(draft.conflicts$.value).toEqual(['seconds', 'note']);
    expect(entries.one('a').value?.note).toBe('Theirs');

    editor.useTheirs('seconds');
    save();
    TestBed.inject(HttpTestingController).expectNone(URL);
    editor.keepMine();
    save();

    const { body } = respond('PUT', URL, { ...A, version: 3 }).request;
    expect(body).toEqual(jasmine.objectContaining({ note: 'Mine', seconds: 60 }));
  });

  it('closes when a save whose answer was lost turns out to have worked', () => {
    const { editor, save } = setUp();
    save();
    respond('PUT', URL, null, { status: 0 });
    expect(editor.isOpen$.value).toBeTrue();
    save();
    refuse({ ...A, note: 'Mine', version: 2 });

    expect(editor.isOpen$.value).toBeFalse();
  });

  it('can save the draft of a deleted entry as a new one', () => {
    const { entries, editor, save } = setUp();
    save();
    respond('PUT', URL, null, { status: 404 });
    expect([entries.one('a').value, editor.isDeleted$.value]).toEqual([undefined, true]);
    save();

    const { body } = respond('POST', '/api/entries', anEntry({ id: 'n', note: 'Mine' })).request;
    expect([body.note, body.id === 'a', editor.isOpen$.value]).toEqual(['Mine', false, false]);
  });

  it('keeps what was typed between two tries at that', () => {
    const { draft, save } = setUp();
    save();
    respond('PUT', URL, null, { status: 404 });
    save();
    const { id } = respond('POST', '/api/entries', null, { status: 0 }).request.body;
    draft.patch({ note: 'Later' });
    save();

    const retry = respond('POST', '/api/entries', anEntry({ id, note: 'Mine' })).request;
    expect([retry.body.id, draft.value.note, draft.dirty$.value]).toEqual([id, 'Later', true]);
  });

  it('keeps the draft, for yet another id, when that new entry has been deleted too', () => {
    const { draft, save } = setUp();
    save();
    respond('PUT', URL, null, { status: 404 });
    save();
    const { id } = respond('POST', '/api/entries', null, { status: 410 }).request.body;
    expect(draft.value.note).toBe('Mine');
    save();

    expect(respond('POST', '/api/entries', A).request.body.id).not.toBe(id);
  });

  for (const status of [200, 404, 412]) {
    it(`leaves the next draft alone when an earlier save gets ${status}`, () => {
      const { editor, draft, save } = setUp();
      const saved = { ...A, seconds: 60, version: 2 };
      save();
      editor.open(anEntry({ id: 'b' }));
      respond('PUT', URL, status === 200 ? saved : { current: saved }, { status });

      const state = [editor.isOpen$.value, editor.isDeleted$.value, draft.value.seconds];
      expect(state).toEqual([true, false, 3600]);
    });
  }

  it('forgets the draft at a sign-out', () => {
    const { editor, draft } = setUp();
    TestBed.inject(StateRegistry).resetAll();

    expect([editor.isOpen$.value, draft.value.note]).toEqual([false, '']);
  });
});
