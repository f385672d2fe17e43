import { Component, input, output, signal } from '@angular/core';
import { ConfirmDialog } from '../confirm-dialog';
import { Icon } from '../icon';

/** The Edit and Delete buttons of a row. Delete asks first. */
@Component({
  selector: 'app-row-actions',
  imports: [ConfirmDialog, Icon],
  template: `
    @if (only() !== 'remove') {
      <button
        type="button"
        class="quiet icon"
        title="Edit"
        [attr.aria-label]="'Edit ' + name()"
        (click)="edit.emit()"
      >
        <app-icon name="edit" />
      </button>
    }
    @if (only() !== 'edit') {
      <button
        type="button"
        class="quiet icon"
        title="Delete"
        [attr.aria-label]="'Delete ' + name()"
        (click)="asking.set(true)"
      >
        <app-icon name="delete" />
      </button>
    }
    @if (asking()) {
      <app-confirm-dialog
        yes="Delete"
        [question]="'Delete “' + name() + '”?'"
        (answer)="answer($event)"
      >
        This cannot be undone.
      </app-confirm-dialog>
    }
  `,
  styles: `
    :host {
      display: flex;
      justify-content: end;
    }
  `,
})
export class RowActions {
  /** What the user knows the row by. */
  readonly name = input.required({ transform: shorten });
  /** Leaves the other button out. */
  readonly only = input<'edit' | 'remove'>();
  readonly edit = output();
  readonly remove = output();

  protected readonly asking = signal(false);

  protected answer(yes: boolean): void {
    // A double click must not delete twice.
    if (yes && this.asking()) this.remove.emit();
    this.asking.set(false);
  }
}

function shorten(name: string): string {
  const letters = [...name];
  return letters.length > 80 ? `${letters.slice(0, 79).join('')}…` : name;
}
