import { Component, input, output } from '@angular/core';
import { Modal } from './modal';

let dialogs = 0;

/** Asks before something is lost. It opens on the safe answer, so a stray Enter does no harm. */
@Component({
  selector: 'app-confirm-dialog',
  imports: [Modal],
  host: { style: 'display: contents' },
  template: `
    <dialog
      appModal
      class="narrow"
      role="alertdialog"
      [attr.aria-labelledby]="id"
      [attr.aria-describedby]="id + '-text'"
      (dismiss)="answer.emit(false)"
    >
      <div class="dialog-body stack">
        <h2 [id]="id">{{ question() }}</h2>
        <p class="muted" [id]="id + '-text'"><ng-content /></p>
      </div>
      <div class="dialog-foot">
        <button type="button" (click)="answer.emit(false)">{{ no() }}</button>
        <button type="button" class="primary danger" (click)="answer.emit(true)">
          {{ yes() }}
        </button>
      </div>
    </dialog>
  `,
})
export class ConfirmDialog {
  readonly question = input.required<string>();
  readonly yes = input.required<string>();
  readonly no = input('Cancel');
  readonly answer = output<boolean>();

  protected readonly id = `question-${++dialogs}`;
}
