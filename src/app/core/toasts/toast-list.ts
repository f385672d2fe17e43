import { Component, inject } from '@angular/core';
import { Icon } from '../../ui/icon';
import { ToastStore } from './toast-store';

@Component({
  selector: 'app-toast-list',
  imports: [Icon],
  host: { class: 'stack', role: 'region', 'aria-label': 'Messages', 'aria-live': 'polite' },
  template: `
    @for (toast of toasts(); track toast.id) {
      <div
        class="banner"
        [class.danger]="toast.kind === 'error'"
        [class.done]="toast.kind === 'done'"
        (animationend)="store.dismiss(toast)"
      >
        <app-icon [name]="toast.kind === 'error' ? 'error' : 'done'" />
        <p>{{ toast.text }}</p>
        <button type="button" class="quiet" (click)="store.dismiss(toast)">Dismiss</button>
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      /* Clear of a list's pager, which is at the right. */
      inset: auto 0 var(--space-4);
      margin-inline: auto;
      z-index: 10;
      width: min(26rem, 100vw - 2 * var(--space-4));
    }

    .banner {
      display: flex;
      align-items: center;
      gap: var(--space-2);
      padding-block: var(--space-2);
      border: 1px solid;
      box-shadow: var(--shadow-high);
    }

    p {
      flex: 1;
    }

    /* An animation as its timer, which waits while the user is at it. */
    .done {
      animation: 5s linger;

      &:is(:hover, :focus-within) {
        animation-play-state: paused;
      }
    }

    @keyframes linger {
      to {
        visibility: visible;
      }
    }
  `,
})
export class ToastList {
  protected readonly store = inject(ToastStore);
  protected readonly toasts = this.store.toasts$.asSignal();
}
