import {
  afterRenderEffect,
  Component,
  DestroyRef,
  ElementRef,
  inject,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Outcome } from '@state';
import { Observable } from 'rxjs';
import { AuthStore } from '../../core/auth/auth-store';
import { SignOutButton } from '../../core/offline/sign-out-button';
import { errorMessage } from '../../ui/error-message';
import { SignInForm } from './sign-in-form';

/** Asks for the password again, over the page, so that nothing on it is lost. */
@Component({
  selector: 'app-sign-in-dialog',
  imports: [SignInForm, SignOutButton],
  // Escape is stopped at the key, or it would go on to close a dialog underneath.
  host: { '(keydown.escape)': '$event.preventDefault()' },
  template: `
    <dialog #dialog class="card" aria-labelledby="sign-in-again" (close)="openIfExpired()">
      @if (expired()) {
        <div class="stack">
          <h2 id="sign-in-again">Sign in again</h2>
          <p class="muted">
            Your sign-in has expired. Your work is still here, unless you sign out or someone else
            signs in.
          </p>
          <app-sign-in-form />
          @if (signOutError(); as error) {
            <p class="banner danger" role="alert">{{ error }}</p>
          }
          <app-sign-out-button [signOut]="signOut" />
        </div>
      }
    </dialog>
  `,
  styles: `
    dialog {
      width: 24rem;
      color: inherit;
    }

    dialog::backdrop {
      background: rgb(0 0 0 / 50%);
    }
  `,
})
export class SignInDialog {
  private readonly auth = inject(AuthStore);
  private readonly destroyRef = inject(DestroyRef);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  protected readonly expired = this.auth.status$.select((is) => is === 'expired').asSignal();
  protected readonly signOutError = linkedSignal({ source: this.expired, computation: () => '' });

  constructor() {
    afterRenderEffect(() => this.openIfExpired());
  }

  /** The page cannot be used without a session, so the dialog comes back if the browser closes it. */
  protected openIfExpired(): void {
    const dialog = this.dialog().nativeElement;
    if (this.expired()) {
      dialog.showModal();
      dialog.querySelector<HTMLElement>('[type=password]')?.focus();
    } else if (dialog.open) {
      dialog.close();
      // Chrome gives the focus back to a field without its caret, so that typing would be lost.
      const field = dialog.ownerDocument.activeElement as HTMLElement | null;
      field?.blur();
      field?.focus({ preventScroll: true });
    }
  }

  /** A toast would be behind the dialog, so a failure shows here. */
  protected readonly signOut = (): Observable<Outcome<void>> => {
    const outcome$ = this.auth.signOut();
    outcome$
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.signOutError.set(errorMessage(end.error)));
    return outcome$;
  };
}
