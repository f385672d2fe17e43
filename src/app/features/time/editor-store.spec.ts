import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { record, respond, TestBrowser } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { EditorStore } from './editor-store';
import { anEntry, answerEntries, pushRemoved, pushSaved } from './entry.fixture';

const A = anEntry();
const URL = '/api/entries/a';

describe('EditorStore', () => {
  function setUp() {
    new TestBrowser({ providers: [EditorStore] });
    signInAs();
    const editor = TestBed.inject(EditorStore);
    answerEntries([A]);
    editor.open(A);
    editor.draft.patch({ note: 'Mine' });
    return { editor, draft: editor.draft, save: () => record(editor.save()) };
  }

  it('sends only what changed, once, however often Save is pressed', () => {
    const { save } = setUp();
    save();
    save();

    expect(respond('PATCH', URL, A).request.body).toEqual({ note: 'Mine' });
    TestBed.inject(HttpTestingController).expectNone(URL);
  });

  it('takes in another field that someone else changed, and does not send it back', () => {
    const { draft, save } = setUp();
    pushSaved({ ...A, seconds: 60 });
    expect([draft.value.seconds, draft.value.note]).toEqual([60, 'Mine']);
    save();

    expect(respond('PATCH', URL, A).request.body).toEqual({ note: 'Mine' });
  });

  it('saves nothing until each conflict is settled', () => {
    const { editor, draft, save } = setUp();
    draft.patch({ seconds: 7200 });
    pushSaved({ ...A, note: 'Theirs', seconds: 60 });
    expect(draft.conflicts$.value).toEqual(['seconds', 'note']);

    editor.useTheirs('seconds');
    save();
    TestBed.inject(HttpTestingController).expectNone(URL);
    editor.keepMine();
    save();

    expect(respond('PATCH', URL, A).request.body).toEqual({ note: 'Mine' });
  });

  it('keeps the edit when the server refuses it', () => {
    const { draft, save } = setUp();
    save();
    respond('PATCH', URL, null, { status: 403 });

    expect([draft.value.note, draft.dirty$.value]).toEqual(['Mine', true]);
  });

  it('saves the draft of a deleted entry as a new one', () => {
    const { save } = setUp();
    pushRemoved('a');
    save();

    const { id, ...fields } = respond('POST', '/api/entries', A).request.body;
    expect(id).not.toBe('a');
    expect(fields).toEqual({ projectId: 'p1', day: A.day, seconds: 3600, note: 'Mine' });
  });
});
