import { Component, effect, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { AuthStore } from '../../core/auth/auth-store';
import { SignInForm } from './sign-in-form';

@Component({
  selector: 'app-sign-in-page',
  imports: [SignInForm],
  host: { class: 'page' },
  template: `
    <div>
      <h1>Sign in</h1>
      <!-- extra -->
      <p class="muted">Time tracking and billing for a small studio.</p>
      <!-- /extra -->
    </div>
    <app-sign-in-form class="card" />
  `,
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

  constructor() {
    const router = inject(Router);
    const user = inject(AuthStore).user$.asSignal();
    effect(() => user() && router.navigateByUrl(this.next() ?? '/', { replaceUrl: true }));
  }
}
