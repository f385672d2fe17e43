import { Component, ErrorHandler, inject, input, signal } from '@angular/core';
import { Outbox, Outcome } from '@state';
import { Observable } from 'rxjs';
import { ConfirmDialog } from '../../ui/confirm-dialog';

/** Signs out. If changes are unsent it asks first, and drops them once the sign-out has worked. */
@Component({
  selector: 'app-sign-out-button',
  imports: [ConfirmDialog],
  host: { style: 'display: grid' },
  template: `
    <button type="button" class="small" (click)="begin()">Sign out</button>
    @if (unsent().length; as count) {
      <app-confirm-dialog question="Sign out anyway?" yes="Sign out" (answer)="answer($event)">
        {{ count === 1 ? '1 change has' : count + ' changes have' }} not been saved, and will be
        lost.
      </app-confirm-dialog>
    }
  `,
})
export class SignOutButton {
  readonly signOut = input.required<() => Observable<Outcome<unknown>>>();

  /** The ids of the calls that the user is being asked about. */
  protected readonly unsent = signal<string[]>([]);

  private readonly outbox = inject(Outbox, { optional: true });
  private readonly errors = inject(ErrorHandler);

  protected begin(): void {
    this.unsent.set(this.outbox?.calls$.value.map(({ id }) => id) ?? []);
    if (!this.unsent().length) this.signOut()();
  }

  protected answer(yes: boolean): void {
    const ids = this.unsent();
    this.unsent.set([]);
    if (!yes) return;
    // It outlives this button, which goes with the user.
    this.signOut()().subscribe((outcome) => {
      if (outcome.status === 'success') this.outbox?.discard(...ids);
      if (outcome.status === 'error') this.errors.handleError(outcome.error);
    });
  }
}
