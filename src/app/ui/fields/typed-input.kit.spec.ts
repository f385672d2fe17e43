import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form, FormField, min, required } from '@angular/forms/signals';
import { createDraft, draftModel } from '@state';
import { FormErrors } from '../form-errors';
import { LabelledField } from '../labelled-field';
import { DateInput } from './date-input';
import { EmailInput } from './email-input';
import { NumberInput } from './number-input';
import { TextInput } from './text-input';

@Component({
  imports: [DateInput, EmailInput, FormField, LabelledField, NumberInput, TextInput],
  template: `
    <app-labelled-field label="Title" [error]="errors.at('title')">
      <input appText [formField]="book.title" />
    </app-labelled-field>
    <app-labelled-field label="Price" [error]="errors.at('price')">
      <input appNumber [formField]="book.price" />
    </app-labelled-field>
    <app-labelled-field label="Email" [error]="errors.at('email')">
      <input appEmail [formField]="book.email" />
    </app-labelled-field>
    <app-labelled-field label="Due" [error]="errors.at('due')">
      <input appDate [formField]="book.due" />
    </app-labelled-field>
  `,
})
class BookForm {
  readonly lowest = signal<number | undefined>(undefined);
  readonly draft = createDraft({ title: 'Emma', price: 12 as number | null, email: '', due: '' });
  readonly book = form(draftModel(this.draft), (path) => {
    required(path.title, { message: 'Enter the title.' });
    required(path.price, { message: 'Enter the price.' });
    min(path.price, () => this.lowest());
  });
  readonly errors = new FormErrors(this.book);
}

function setUp() {
  const fixture = TestBed.createComponent(BookForm);
  TestBed.tick();
  const { draft, book, errors, lowest } = fixture.componentInstance;
  const [title, price, email, due] = (fixture.nativeElement as HTMLElement).querySelectorAll(
    'input',
  );
  return { draft, book, errors, lowest, title, price, email, due };
}

function enter(input: HTMLInputElement, value: string) {
  input.focus();
  Object.assign(input, { value }).dispatchEvent(new Event('input'));
  TestBed.tick();
}

function leave(input: HTMLInputElement) {
  input.blur();
  // A browser whose window is in the background sends none.
  input.dispatchEvent(new Event('blur'));
  TestBed.tick();
}

function shown(input: HTMLInputElement) {
  TestBed.tick();
  return input.value;
}

function messageAt(input: HTMLInputElement) {
  TestBed.tick();
  return document.getElementById(input.getAttribute('aria-describedby') ?? '')?.textContent;
}

describe('a typed input', () => {
  it('leaves the text alone at each key, and tidies it when the user moves on', () => {
    const { draft, price } = setUp();
    const steps = { '-': null, '-0': 0, '-0,': 0, '-0,50': -0.5, '-07,0': -7 };
    for (const [text, value] of Object.entries(steps)) {
      enter(price, text);
      expect([price.value, draft.value.price]).toEqual([text, value]);
    }
    leave(price);
    expect([price.value, draft.value.price]).toEqual(['-7', -7]);
  });

  it('does not tidy when only the window loses the focus', () => {
    const { price } = setUp();
    enter(price, '13.');
    price.dispatchEvent(new Event('blur'));
    expect(shown(price)).toBe('13.');
  });

  it('changes nothing in a field that is only passed through', () => {
    const { draft, title, due } = setUp();
    draft.reset({ title: ' Emma ', price: 1, email: '', due: '2030-05-06T10:00:00Z' });
    expect(shown(due)).toBe('2030-05-06');
    for (const input of [title, due]) leave(input);
    expect(draft.dirty$.value).toBeFalse();
  });

  it('holds no earlier value while its text cannot be read, and keeps that text', () => {
    const { draft, errors, price } = setUp();
    enter(price, '12x');
    leave(price);
    expect([draft.value.price, price.value, errors.check()]).toEqual([null, '12x', false]);
    expect(messageAt(price)).toContain('Enter a number');

    draft.undo();
    expect([shown(price), messageAt(price), errors.check()]).toEqual(['12', undefined, true]);
  });

  it('keeps half-typed text when a push changes this field or another', () => {
    const { draft, title, price } = setUp();
    enter(price, '13,');
    draft.rebase({ title: 'Dune', price: 20, email: '', due: '' });
    expect([shown(title), shown(price), draft.value.price]).toEqual(['Dune', '13,', 13]);
  });

  it('shows an undo made while it has the focus, with the caret where it was', () => {
    const { draft, title } = setUp();
    enter(title, 'Exmma');
    title.setSelectionRange(2, 2);
    draft.undo();
    expect([shown(title), title.selectionStart]).toEqual(['Emma', 2]);
  });

  it('lets an IME finish, whatever arrives meanwhile', () => {
    const { draft, title } = setUp();
    title.dispatchEvent(new Event('compositionstart'));
    enter(title, 'にほ');
    draft.patch({ title: 'Dune' });
    expect(shown(title)).toBe('にほ');

    title.dispatchEvent(new Event('compositionend'));
    expect([shown(title), draft.value.title]).toEqual(['にほ', 'にほ']);
  });

  it('says how it read what is not obvious, until the value changes', () => {
    const { draft, price } = setUp();
    enter(price, '1e3');
    leave(price);
    expect([price.value, messageAt(price)]).toEqual(['1000', 'Read as 1000.']);
    draft.revert();
    expect(messageAt(price)).toBeUndefined();
  });

  it('offers a number pad only where no minus is needed', () => {
    const { price, lowest } = setUp();
    expect(price.inputMode).toBe('');
    lowest.set(0);
    TestBed.tick();
    expect(price.inputMode).toBe('decimal');
  });

  it('takes the address out of what is pasted, and refuses what is not one address', () => {
    const { draft, book, email } = setUp();
    const pasted = [
      ' zoë@bücher.example\u00a0',
      'Zoë <zoë@bücher.example>',
      'mailto:zoë@bücher.example?subject=Hi',
      '\u200bzoë＠bücher.example',
    ];
    for (const text of pasted) {
      enter(email, text);
      expect([email.value, draft.value.email]).toEqual([text, 'zoë@bücher.example']);
    }
    for (const text of [
      'zoe',
      'zoe@',
      'z oe@a.example',
      'a@a.example, b@a.example',
      'a@a..example',
    ]) {
      enter(email, text);
      expect(book.email().invalid()).withContext(text).toBeTrue();
    }
  });

  it('refuses a year that does not have four digits', () => {
    const { errors, due } = setUp();
    for (const day of ['0027-05-06', '0202-05-06', '20277-05-06']) {
      enter(due, day);
      expect([errors.check(), messageAt(due)]).toEqual([false, 'Enter the year with four digits.']);
    }
  });
});
