import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { NetworkStore } from './network-store';

@Component({
  selector: 'app-network-banner',
  imports: [RouterLink],
  host: { role: 'status' },
  template: `
    @if (faulty()) {
      <div class="banner warning row spread">
        <p>
          The <a routerLink="/lab">lab</a> is
          {{ faults().offline ? 'keeping Tally offline' : 'disturbing requests' }}.
        </p>
        <button type="button" (click)="store.turnOff()">Turn faults off</button>
      </div>
    }
  `,
  styles: `
    :host {
      position: sticky;
      top: 0;
      z-index: 5;
      display: block;
    }

    div {
      margin-bottom: var(--space-4);
      border: 1px solid;
    }
  `,
})
export class NetworkBanner {
  protected readonly store = inject(NetworkStore);
  protected readonly faults = this.store.faults$.asSignal();
  protected readonly faulty = this.store.faulty$.asSignal();
}
