import { Component, inject } from '@angular/core';
import { ToastStore } from './toast-store';

@Component({
  selector: 'app-toast-list',
  host: { class: 'stack', role: 'region', 'aria-label': 'Messages', 'aria-live': 'polite' },
  template: `
    @for (toast of toasts(); track toast.id) {
      <div class="banner" [class.danger]="toast.kind === 'error'">
        <p>{{ toast.text }}</p>
        <button type="button" class="quiet" (click)="store.dismiss(toast)">Dismiss</button>
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      inset: auto var(--space-4) var(--space-4) auto;
      z-index: 10;
      width: min(28rem, 100vw - 2 * var(--space-4));
    }

    .banner {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: var(--space-2);
      border: 1px solid;
      box-shadow: 0 4px 16px rgb(0 0 0 / 15%);
    }
  `,
})
export class ToastList {
  protected readonly store = inject(ToastStore);
  protected readonly toasts = this.store.toasts$.asSignal();
}
