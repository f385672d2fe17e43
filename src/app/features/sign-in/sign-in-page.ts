import { Component, effect, inject, input } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { catchError, of } from 'rxjs';
import { AuthStore } from '../../core/auth/auth-store';
import { errorMessage } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';

@Component({
  selector: 'app-sign-in-page',
  imports: [LabelledField],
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

  protected readonly auth = inject(AuthStore);
  protected readonly pending = this.auth.signIn.pending$.asSignal();
  protected readonly error = this.auth.signIn.error$
    .select((error) => (error ? errorMessage(error) : ''))
    .asSignal();
  // The samples are a convenience: the form works without them.
  protected readonly samples = toSignal(this.auth.sampleAccounts$.pipe(catchError(() => of([]))));

  constructor() {
    const router = inject(Router);
    const user = this.auth.user$.asSignal();
    effect(() => user() && router.navigateByUrl(this.next() ?? '/', { replaceUrl: true }));
  }
}
