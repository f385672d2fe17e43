import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form, FormField } from '@angular/forms/signals';
import { createDraft, draftModel } from '@state';
import { marbles, record } from '@state/testing';
import { inApp, inPage, raise, resetAll, useKit } from '../kit.fixture';

describe('createDraft', () => {
  useKit();
  const SAVED = {
    title: 'zero',
    note: '',
    tags: ['a'],
    address: { city: 'Oslo', zip: '1' },
    due: new Date(0),
  };
  const setUp = () => inApp(() => createDraft(SAVED));

  it('is dirty from an edit until it is reverted', () =>
    marbles(({ act, expectObservable }) => {
      const draft = setUp();
      act('----e-----r', { e: () => draft.patch({ title: 'one' }), r: () => draft.revert() });
      expectObservable(draft.dirty$).toBe('f---t-----f', { f: false, t: true });
    }));

  it('is clean again when the content is typed back', () => {
    const draft = setUp();
    draft.patch({ tags: ['b'], due: new Date(1) });
    draft.patch({ tags: ['a'], due: new Date(0) });
    expect([draft.dirty$.value, draft.canUndo$.value]).toEqual([false, true]);
  });

  it('undoes and redoes, and a new edit ends the redo', () => {
    const draft = inApp(() => createDraft('a'));
    const seen = record(draft);
    draft.undo();
    draft.set('b');
    draft.set('b');
    draft.redo();
    draft.undo();
    expect([draft.canUndo$.value, draft.canRedo$.value]).toEqual([false, true]);
    draft.redo();
    draft.undo();
    draft.set('c');
    draft.redo();
    draft.revert();
    draft.undo();
    expect(seen.values.join('')).toBe('ababacac');
  });

  it('keeps a bounded history', () => {
    for (const historyLimit of [undefined, 2, 0]) {
      const draft = inApp(() => createDraft(0, { historyLimit }));
      for (let n = 1; n <= 150; n++) draft.set(n);
      while (draft.canUndo$.value) draft.undo();
      expect(draft.value).toBe(150 - (historyLimit ?? 100));
    }
  });

  it('throws in development when an edited value gains a field in place', () => {
    const draft = inApp(() => createDraft({}));
    draft.set({ a: 1 });
    expect(() => Object.assign(draft.value, { b: 2 })).toThrowError(TypeError);
  });

  it('changes nothing when a reducer throws or mutates', () => {
    const draft = setUp();
    expect(() => draft.update(() => raise())).toThrowError('boom');
    expect(() => draft.update((value) => (value.tags.push('b'), value))).toThrowError(TypeError);
    expect(draft.canUndo$.value).toBeFalse();
  });

  describe('markSaved', () => {
    it('keeps an edit made during the save, as dirty', () => {
      const draft = inApp(() => createDraft('zero'));
      draft.set('one');
      draft.set('two');
      draft.markSaved('one');
      expect([draft.value, draft.dirty$.value]).toEqual(['two', true]);
      draft.revert();
      expect(draft.value).toBe('one');
    });

    it('takes what the server made of the fields that were not edited since', () => {
      const draft = setUp();
      draft.patch({ title: ' one ', note: ' x ' });
      const sent = draft.value;
      draft.patch({ note: '' });
      draft.markSaved(sent, { ...sent, title: 'one', note: 'x' });
      expect([
        draft.value.title,
        draft.value.note,
        draft.dirty$.value,
        draft.conflicts$.value,
      ]).toEqual(['one', '', true, []]);
    });
  });

  describe('rebase', () => {
    function clash() {
      const draft = setUp();
      draft.patch({ title: 'mine', tags: ['same'], address: { city: 'Rome', zip: '1' } });
      draft.rebase({
        ...SAVED,
        title: 'theirs',
        note: 'new',
        tags: ['same'],
        address: { city: 'Bern', zip: '2' },
      });
      return draft;
    }

    it('follows untouched fields, keeps edited ones, and lists those changed on both sides', () => {
      const draft = clash();
      expect(draft.value).toEqual({
        ...SAVED,
        title: 'mine',
        note: 'new',
        tags: ['same'],
        address: { city: 'Rome', zip: '2' },
      });
      expect(draft.conflicts$.value).toEqual(['title', 'address.city']);
    });

    it('keeps a conflict until it is settled or saved', () => {
      const draft = clash();
      const conflicts = record(draft.conflicts$);
      draft.rebase({ ...draft.saved$.value, title: 'theirs again' });
      draft.rebase({ ...draft.saved$.value, note: 'newer' });
      draft.patch({ title: 'theirs again' });
      const sent = draft.value;
      draft.patch({ address: { city: 'Pisa', zip: '2' } });
      draft.markSaved(sent);
      expect(conflicts.values).toEqual([['title', 'address.city'], ['address.city'], []]);
    });

    it("does not let an undo take back the server's changes", () => {
      const draft = clash();
      draft.undo();
      expect([draft.value.note, draft.dirty$.value]).toEqual(['new', false]);
    });

    it('lists an edited object that the server has emptied as one conflict', () => {
      const draft = inApp(() =>
        createDraft<{ at: { city: string } | null }>({ at: { city: 'Oslo' } }),
      );
      draft.set({ at: { city: 'Bergen' } });
      draft.rebase({ at: null });
      expect([draft.value, draft.conflicts$.value]).toEqual([{ at: { city: 'Bergen' } }, ['at']]);
    });

    it('keeps an object emptied that the server has edited', () => {
      const draft = inApp(() =>
        createDraft<{ at: { city: string } | null }>({ at: { city: 'Oslo' } }),
      );
      draft.set({ at: null });
      draft.rebase({ at: { city: 'Bergen' } });
      expect([draft.value, draft.conflicts$.value]).toEqual([{ at: null }, ['at']]);
    });

    it('follows fields that come and go', () => {
      type Loose = Record<string, unknown>;
      const draft = inApp(() =>
        createDraft<Loose>({ a: 1, b: 1, empty: undefined, box: { x: 1 } }),
      );
      draft.set({ a: 1, mine: 1, empty: undefined, box: { x: 2 } });
      draft.rebase({ b: 1, theirs: 1, empty: undefined, box: { x: 3 } });
      expect(draft.value).toEqual({ mine: 1, theirs: 1, empty: undefined, box: { x: 2 } });
      draft.patch({ box: null });
      expect(draft.conflicts$.value).toEqual(['box.x']);
    });
  });

  it('starts over on reset and on resetAll, and completes with its injector', () => {
    const [draft, leave] = inPage(() => createDraft('a'));
    const seen = record(draft);
    draft.set('b');
    draft.reset('x');
    expect([draft.dirty$.value, draft.canUndo$.value]).toEqual([false, false]);
    resetAll();
    leave();
    expect([seen.values.join(''), seen.completed]).toEqual(['abxa', true]);
  });

  it('binds to a form both ways', () => {
    @Component({
      imports: [FormField],
      template: '@for (row of fields.rows; track row) {<input [formField]="row.text" />}',
    })
    class Editor {
      readonly draft = createDraft({ rows: [{ text: 'a' }] });
      readonly fields = form(draftModel(this.draft));
    }
    const fixture = TestBed.createComponent(Editor);
    const { draft } = fixture.componentInstance;
    TestBed.tick();
    const input: HTMLInputElement = fixture.nativeElement.querySelector('input');

    input.value = 'ab';
    input.dispatchEvent(new Event('input'));
    TestBed.tick();
    expect([draft.value.rows[0].text, draft.dirty$.value, input.isConnected]).toEqual([
      'ab',
      true,
      true,
    ]);

    draft.undo();
    TestBed.tick();
    expect([input.value, draft.dirty$.value]).toEqual(['a', false]);
  });
});
