import { Component, inject } from '@angular/core';
import { AuthStore } from './auth-store';

@Component({
  selector: 'app-account-menu',
  host: { '[class.signed-out]': '!user()' },
  template: `
    @if (user(); as user) {
      <p class="small">
        <strong>{{ user.name }}</strong>
        <span class="muted">{{ user.role === 'admin' ? 'Admin' : 'Member' }}</span>
      </p>
      <button type="button" class="small" (click)="auth.signOut()">Sign out</button>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: var(--space-2);
    }

    :host(.signed-out),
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
}
