import { HttpErrorResponse } from '@angular/common/http';
import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form, FormField, hidden, required } from '@angular/forms/signals';
import { TextInput } from './fields/text-input';
import { FormErrors } from './form-errors';
import { LabelledField } from './labelled-field';

@Component({
  imports: [FormField, LabelledField, TextInput],
  template: `
    <app-labelled-field label="Title" [error]="errors.at('title')">
      <input appText [formField]="book.title" />
    </app-labelled-field>
    @if (!book.series().hidden()) {
      <app-labelled-field label="Series" [error]="errors.at('series')">
        <input appText [formField]="book.series" />
      </app-labelled-field>
    }
  `,
})
class BookForm {
  readonly book = form(signal({ title: 'Emma', series: 'None', shelfId: '7' }), (path) => {
    required(path.title, { message: 'Enter the title.' });
    required(path.series, { message: 'Enter the series.' });
    required(path.shelfId, { message: 'Choose one.' });
    hidden(path.series, { when: ({ valueOf }) => valueOf(path.title) === 'Single' });
  });
  readonly errors = new FormErrors(this.book);
}

describe('FormErrors', () => {
  function setUp() {
    const fixture = TestBed.createComponent(BookForm);
    TestBed.tick();
    const page: HTMLElement = fixture.nativeElement;
    const { book, errors } = fixture.componentInstance;
    const [title, series] = page.querySelectorAll('input');

    function enter(input: HTMLInputElement, value: string) {
      Object.assign(input, { value }).dispatchEvent(new Event('input'));
      TestBed.tick();
    }
    function atFields() {
      TestBed.tick();
      return [...page.querySelectorAll('[role=alert]')].map((alert) => alert.textContent);
    }
    const refuse = (error: unknown) =>
      errors.showFailure(new HttpErrorResponse({ status: 400, error }));
    return { book, errors, title, series, enter, atFields, refuse };
  }

  it('says nothing until a try at saving, and then moves to the first fault', () => {
    const { errors, title, series, enter, atFields } = setUp();
    enter(title, ' \u00a0\u200b');
    enter(series, '');
    expect(atFields()).toEqual([]);

    expect(errors.check()).toBeFalse();
    expect(atFields()).toEqual(['Enter the title.', 'Enter the series.']);
    expect(document.activeElement).toBe(title);
  });

  it('shows the server’s words at a field until it is changed, and the rest at the form', () => {
    const { errors, title, enter, atFields, refuse } = setUp();
    refuse({ title: ['Taken.'], isbn: ['Required.'] });
    expect([atFields(), errors.general()]).toEqual([['Taken.'], 'Isbn: Required.']);

    enter(title, 'Dune');
    expect(atFields()).toEqual([]);
  });

  it('shows at the form what the server says of a field that is not on the page', () => {
    const { errors, title, enter, refuse } = setUp();
    enter(title, 'Single');
    refuse({ series: ['Ended.'], shelf_id: ['Full.'] });
    expect(errors.general()).toBe('Series: Ended. Shelf id: Full.');
  });

  it('does not refuse in silence for a field that is not on the page', () => {
    const { book, errors } = setUp();
    book.shelfId().value.set('');
    expect([errors.check(), errors.general()]).toEqual([false, 'Shelf id: Choose one.']);
  });
});
