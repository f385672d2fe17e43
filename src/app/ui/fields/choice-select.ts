import { Component, computed, input, model, output } from '@angular/core';
import { FormValueControl } from '@angular/forms/signals';
import { Choice, choiceLabel } from '../choice';

/** One of `choices`, or null. A bare select would turn a number into text, and null into ''. */
@Component({
  selector: 'select[appChoice]',
  host: { '(change)': 'pick($event)', '(blur)': 'touch.emit()' },
  template: `
    @for (option of options(); track option.value) {
      <option [selected]="option === chosen()">{{ option.label }}</option>
    }
  `,
})
export class ChoiceSelect<T extends string | number | null> implements FormValueControl<T> {
  readonly value = model<T>(null as T);
  readonly touch = output();
  readonly choices = input.required<readonly (Choice | string | number)[]>({ alias: 'appChoice' });
  /** Set by the form's `required` rule. */
  readonly required = input(false);

  protected readonly options = computed<Choice<unknown>[]>(() => {
    const value = this.value() ?? null;
    const listed = this.choices().map(toChoice);
    // A value that is not on offer, or not yet, must still show, and must survive a save.
    const isListed = value === null || listed.some((option) => same(option.value, value));
    const blank = { value: null, label: this.required() ? 'Choose…' : 'None' };
    return [blank, ...listed, ...(isListed ? [] : [toChoice(value)])];
  });
  protected readonly chosen = computed(() =>
    this.options().find((option) => same(option.value, this.value() ?? null)),
  );

  protected pick({ target }: Event): void {
    this.value.set(this.options()[(target as HTMLSelectElement).selectedIndex].value as T);
  }
}

function toChoice(choice: Choice | string | number): Choice {
  return typeof choice === 'object' ? choice : { value: choice, label: choiceLabel(choice) };
}

/** Servers give an id as a number in one place and as text in another. */
function same(a: unknown, b: unknown): boolean {
  return a === null || b === null ? a === b : `${a}` === `${b}`;
}
