import { Component, DestroyRef, effect, inject, input, signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { form, FormField, required } from '@angular/forms/signals';
import { Router } from '@angular/router';
import { catchError, of } from 'rxjs';
import { AuthStore } from '../../core/auth/auth-store';
import { errorMessage } from '../../ui/error-message';
import { EmailInput } from '../../ui/fields/email-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';

@Component({
  selector: 'app-sign-in-page',
  imports: [EmailInput, FormField, LabelledField],
  host: { class: 'page' },
  templateUrl: './sign-in-page.html',
  styles: `
    :host {
      max-width: 24rem;
      margin: 8vh auto 0;
    }
  `,
})
export class SignInPage {
  /** Where to go afterwards, from the query string. */
  readonly next = input<string>();

  private readonly auth = inject(AuthStore);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly pending = this.auth.signIn.pending$.asSignal();
  protected readonly credentials = form(signal({ email: '', password: '' }), (path) => {
    required(path.email, { message: 'Enter your email address.' });
    required(path.password, { message: 'Enter your password.' });
  });
  protected readonly errors = new FormErrors(this.credentials, errorMessage);
  // The samples are a convenience: the form works without them.
  protected readonly samples = toSignal(this.auth.sampleAccounts$.pipe(catchError(() => of([]))));

  constructor() {
    const router = inject(Router);
    const user = this.auth.user$.asSignal();
    effect(() => user() && router.navigateByUrl(this.next() ?? '/', { replaceUrl: true }));
  }

  protected signIn(): void {
    if (!this.errors.check()) return;
    this.auth
      .signIn(this.credentials().value())
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.errors.showFailure(end.error));
  }
}
