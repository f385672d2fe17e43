import { Component, inject } from '@angular/core';
import { StateActivity } from '@state';
import { QueryView } from '../../ui/query-view';
import { AuthStore } from '../auth/auth-store';
import { LiveStore } from './live-store';

@Component({
  selector: 'app-connection-banner',
  imports: [QueryView],
  template: `
    @if (session().data === undefined && !user()) {
      <app-query-view what="your sign-in" [state]="session()" (retry)="auth.recheck()" />
    } @else if (status() === 'reconnecting' && online()) {
      <p class="banner warning" role="status">
        Reconnecting. Changes that others make will show once the server is back.
      </p>
    }
  `,
  styles: `
    :host > * {
      margin-bottom: var(--space-4);
    }
  `,
})
export class ConnectionBanner {
  protected readonly auth = inject(AuthStore);
  protected readonly session = this.auth.session$.asSignal();
  protected readonly user = this.auth.user$.asSignal();
  /** Offline, the shell has a notice of its own. */
  protected readonly online = inject(StateActivity).online$.asSignal();
  protected readonly status = inject(LiveStore).status$.asSignal();
}
