import { Component, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { toSignal } from '@angular/core/rxjs-interop'; // extra
import { form, FormField, required } from '@angular/forms/signals';
import { catchError, of } from 'rxjs'; // extra
import { AuthStore } from '../../core/auth/auth-store';
import { errorMessage } from '../../ui/error-message';
import { EmailInput } from '../../ui/fields/email-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';

/** Signs someone in. For a user whose session has expired, it has their address already. */
@Component({
  selector: 'app-sign-in-form',
  imports: [EmailInput, FormField, LabelledField],
  host: { class: 'page' },
  templateUrl: './sign-in-form.html',
})
export class SignInForm {
  private readonly auth = inject(AuthStore);
  private readonly destroyRef = inject(DestroyRef);
  private readonly email = this.auth.user$.value?.email ?? '';

  protected readonly pending = this.auth.signIn.pending$.asSignal();
  protected readonly credentials = form(signal({ email: this.email, password: '' }), (path) => {
    required(path.email, { message: 'Enter your email address.' });
    required(path.password, { message: 'Enter your password.' });
  });
  protected readonly errors = new FormErrors(this.credentials, errorMessage);
  /* extra */
  // The samples are a convenience: the form works without them.
  protected readonly samples = toSignal(this.auth.sampleAccounts$.pipe(catchError(() => of([]))));
  /* /extra */

  protected signIn(): void {
    if (!this.errors.check()) return;
    this.auth
      .signIn(this.credentials().value())
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.errors.showFailure(end.error));
  }
}
