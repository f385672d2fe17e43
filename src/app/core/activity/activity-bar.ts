import { Component, inject } from '@angular/core';
import { derive, StateActivity } from '@state';

/** A thin bar while anything loads or saves, and a notice while a request is being tried again. */
@Component({
  selector: 'app-activity-bar',
  template: `
    @if (busy()) {
      <div class="bar"></div>
    }
    <div role="status">
      @if (retrying()) {
        <p class="banner warning">
          {{ online() ? 'A request failed.' : 'You are offline.' }}
          Trying again…
        </p>
      }
    </div>
  `,
  styles: `
    :host {
      position: fixed;
      inset: 0 0 auto;
      z-index: 10;
      pointer-events: none;
    }

    .bar {
      position: absolute;
      width: 100%;
      height: 3px;
      background: var(--accent);
      transform-origin: left;
      /* It waits first, since a quick answer should not make the page flicker. */
      animation: 8s cubic-bezier(0, 0.9, 0.3, 1) 200ms both grow;

      @media (prefers-reduced-motion) {
        animation-timing-function: step-start;
      }
    }

    p {
      position: fixed;
      inset: auto 0 var(--space-4);
      width: fit-content;
      margin-inline: auto;
      border: 1px solid;
    }

    @keyframes grow {
      from {
        scale: 0 1;
      }

      to {
        scale: 0.95 1;
      }
    }
  `,
})
export class ActivityBar {
  private readonly activity = inject(StateActivity);

  protected readonly busy = derive(
    [this.activity.fetching$, this.activity.saving$],
    (fetching, saving) => fetching + saving > 0,
  ).asSignal();
  protected readonly retrying = this.activity.retrying$.asSignal();
  protected readonly online = this.activity.online$.asSignal();
}
