import { Component, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router } from '@angular/router';
import { StateActivity } from '@state';
import { filter, merge, pairwise } from 'rxjs';
import { Icon } from '../../ui/icon';
import { ToastStore } from './toast-store';

@Component({
  selector: 'app-toast-list',
  imports: [Icon],
  host: {
    class: 'stack',
    role: 'region',
    'aria-label': 'Messages',
    'aria-live': 'polite',
    '[class.lifted]': 'retrying()',
  },
  template: `
    @for (toast of toasts(); track toast.id) {
      <div
        class="banner"
        [class.danger]="toast.kind === 'error'"
        [class.done]="toast.kind === 'done'"
        [class.passing]="toast.passing"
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

    /* Clear of the activity bar's notice. */
    :host(.lifted) {
      bottom: 5rem;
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
    .passing {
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
  private readonly activity = inject(StateActivity);

  protected readonly retrying = this.activity.retrying$.asSignal();
  protected readonly store = inject(ToastStore);
  protected readonly toasts = this.store.toasts$.asSignal();

  constructor() {
    // A failure is old news once the user opens another page or saves again, or the network is back.
    const { saving$, online$ } = this.activity;
    merge(
      inject(Router).events.pipe(filter((event) => event instanceof NavigationEnd)),
      saving$.pipe(
        pairwise(),
        filter(([before, now]) => now > before),
      ),
      online$.pipe(
        pairwise(),
        filter(([, online]) => online),
      ),
    )
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.store.outdateErrors());
  }
}
