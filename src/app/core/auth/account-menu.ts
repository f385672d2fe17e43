import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SignOutButton } from '../offline/sign-out-button';
import { AuthStore } from './auth-store';

@Component({
  selector: 'app-account-menu',
  imports: [RouterLink, SignOutButton],
  host: { '[class.signed-out]': '!user()' }, // extra
  template: `
    @if (user(); as user) {
      <p class="small">
        <strong>{{ user.name }}</strong>
        <span class="muted">{{ user.role === 'admin' ? 'Admin' : 'Member' }}</span>
      </p>
      <app-sign-out-button [signOut]="auth.signOut" />
    } @else if (session().data === null) {
      <a routerLink="/sign-in">Sign in</a>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: var(--space-2);
    }

    /* extra */
    :host(.signed-out) {
      display: none;
    }
    /* /extra */

    p {
      display: none;
    }

    @media (width >= 56rem) {
      p {
        display: grid;
      }
    }
  `,
})
export class AccountMenu {
  protected readonly auth = inject(AuthStore);
  protected readonly user = this.auth.user$.asSignal();
  protected readonly session = this.auth.session$.asSignal();
}
