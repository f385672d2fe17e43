import { HttpErrorResponse } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormField, max, maxLength, minLength } from '@angular/forms/signals';
import { Outcome, StateRegistry } from '@state';
import { Subject } from 'rxjs';
import { ChoiceSelect } from '../fields/choice-select';
import { IntegerInput } from '../fields/integer-input';
import { ListInput } from '../fields/list-input';
import { LabelledField } from '../labelled-field';
import { ListPage } from '../list/list-page.fixture';
import { EditorDialog } from './editor-dialog';
import { RowEditor } from './row-editor';
import { confirmLeaving } from './unsaved-edits';

const BLANK = { seats: null as number | null, room: null as number | null, tags: [] as string[] };
const SAVED = { seats: 4, room: 9, tags: ['a'] };
let detail$: Subject<typeof BLANK>;
let outcome$: Subject<Outcome<unknown>>;
let store: FakeStore;

class FakeStore {
  readonly sent: object[] = [];
  readonly closed: boolean[] = [];

  fieldsFor = () => (detail$ = new Subject());
  edit = (_: string, changes: object) => {
    this.sent.push(changes);
    return (outcome$ = new Subject());
  };
}

@Component({
  imports: [ChoiceSelect, EditorDialog, FormField, IntegerInput, LabelledField, ListInput],
  template: `
    <app-editor-dialog what="talk" [editor]="editor" (closed)="closed.push($event)">
      <app-labelled-field label="Seats" [error]="editor.errors.at('seats')">
        <input appInteger [formField]="editor.form.seats" />
      </app-labelled-field>
      <select aria-label="Room" [appChoice]="[0, 1]" [formField]="editor.form.room"></select>
      <app-labelled-field label="Tags" [error]="editor.errors.at('tags')">
        <textarea appList [formField]="editor.form.tags"></textarea>
      </app-labelled-field>
    </app-editor-dialog>
  `,
})
class TalkForm {
  readonly closed = store.closed;
  readonly editor = new RowEditor(signal('talk'), store, BLANK, (path) => {
    max(path.seats, 10);
    minLength(path.tags, 1);
    maxLength(path.tags, 2);
  });
}

describe('an editor in its dialog', () => {
  function setUp({ loaded = true } = {}) {
    store = new FakeStore();
    const page = new ListPage(TalkForm);
    if (loaded) detail$.next(SAVED);
    function enter(selector: string, value: string) {
      const [control] = page.all<HTMLInputElement>(selector);
      control.value = value;
      control.dispatchEvent(new Event(selector === 'select' ? 'change' : 'input'));
    }
    const leave = () =>
      TestBed.runInInjectionContext(() => (confirmLeaving as () => Promise<boolean>)());
    return { page, enter, leave };
  }

  function fail(status: number, error?: object) {
    outcome$.next({ status: 'error', error: new HttpErrorResponse({ status, error }) });
  }

  it('takes no input until the row has loaded, and offers another try', () => {
    const { page } = setUp({ loaded: false });
    detail$.error(new HttpErrorResponse({ status: 0 }));
    page.click('Save');
    expect(page.texts('[role=alert] p')[0]).toContain('Could not load the talk.');
    expect(page.all('input:disabled').length).toBe(1);

    page.click('Try again');
    detail$.next(SAVED);

    expect(page.all('input:enabled')).toEqual([document.activeElement as HTMLElement]);
    expect(store.sent).toEqual([]);
  });

  it('shows a value that is not among the choices, and keeps a choice a number', () => {
    const { page, enter } = setUp();
    expect(page.texts(':checked')).toEqual(['9']);

    enter('select', '0');
    page.click('Save');
    page.click('Save');

    expect(store.sent).toEqual([{ room: 0 }]);
  });

  it('puts the rules into words, and sends nothing', () => {
    const { page, enter } = setUp();
    enter('input', '11');
    enter('textarea', ' \n ');
    page.click('Save');

    expect(page.texts('[role=alert]')).toEqual(['Enter 10 or less.', 'Enter at least 1 item.']);
    expect(store.sent).toEqual([]);
  });

  it('leaves a limit on length to the form, so that the browser cuts no text', () => {
    const { page, enter } = setUp();
    expect(page.all('[maxlength]')).toEqual([]);
    enter('textarea', 'one\ntwo\nthree');
    page.click('Save');

    expect(page.texts('[role=alert]')).toEqual(['Enter at most 2 items.']);
  });

  it('moves to the field that the server refuses', () => {
    const { page, enter } = setUp();
    enter('textarea', 'b');
    page.click('Save');
    fail(422, { errors: { tags: ['Unknown.'] } });

    expect(page.texts('[role=alert]')).toEqual(['Unknown.']);
    expect(document.activeElement).toBe(page.all('textarea')[0]);
  });

  it('sends a field again that was put back after a save of unknown outcome', () => {
    const { page, enter } = setUp();
    enter('input', '5');
    page.click('Save');
    fail(502);
    enter('input', '4');
    page.click('Save');

    expect(store.sent).toEqual([{ seats: 5 }, { seats: 4 }]);
  });

  it('closes without a request or a question while nothing has changed', async () => {
    const { page, leave } = setUp();
    expect(await leave()).toBe(true);
    page.click('Cancel');
    page.click('Save');

    expect(store.closed).toEqual([false, true]);
    expect(store.sent).toEqual([]);
  });

  it('asks before leaving, even about text that could not be read', async () => {
    const { page, enter, leave } = setUp({ loaded: false });
    detail$.next(BLANK);
    enter('input', 'many');

    for (const answer of ['Keep editing', 'Discard']) {
      const leaving = leave();
      page.click(answer);
      expect(await leaving).toBe(answer === 'Discard');
    }
  });

  it('holds up no sign-out, which has reset what was typed', async () => {
    const { enter, leave } = setUp();
    enter('input', '5');
    TestBed.inject(StateRegistry).resetAll();
    TestBed.tick();

    expect(await leave()).toBe(true);
  });
});
