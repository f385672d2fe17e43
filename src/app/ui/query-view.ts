import { Component, computed, input, output } from '@angular/core';
import { QueryState } from '@state';
import { errorMessage } from './error-message';
import { Icon } from './icon';

/** Shows its content once a query has data, and the loading, empty and error states around it. */
@Component({
  selector: 'app-query-view',
  imports: [Icon],
  host: { class: 'stack', '[attr.aria-busy]': 'state().fetching' },
  template: `
    @if (state().status === 'error') {
      <div class="banner danger row spread" role="alert">
        <p>Could not {{ hasData() ? 'refresh' : 'load' }} {{ what() }}. {{ reason() }}</p>
        <button type="button" (click)="retry.emit()">
          {{ state().fetching ? 'Trying…' : 'Try again' }}
        </button>
      </div>
    }
    @if (state().status === 'loading') {
      <p class="placeholder loading" role="status">Loading {{ what() }}…</p>
    } @else if (hasData() && empty()) {
      <p class="placeholder" role="status"><app-icon name="empty" />{{ emptyText() }}</p>
    } @else if (hasData()) {
      <ng-content />
    }
  `,
  styles: `
    app-icon {
      font-size: 1.75rem;
      stroke-width: 1.5;
    }

    .placeholder {
      display: grid;
      justify-items: center;
      gap: var(--space-2);
      padding: var(--space-8) var(--space-4);
      color: var(--muted);
      text-align: center;
    }

    /* A quick answer should not make the page flicker. */
    .loading {
      animation: 150ms step-end appear;
    }

    @keyframes appear {
      from {
        opacity: 0;
      }
    }
  `,
})
export class QueryView {
  readonly state = input.required<QueryState<unknown>>();
  /** What is being loaded, as in "Loading the team…". */
  readonly what = input.required<string>();
  readonly empty = input(false);
  readonly emptyText = input('Nothing here yet.');
  readonly retry = output();

  protected readonly reason = computed(() => errorMessage(this.state().error));
  protected readonly hasData = computed(
    () => this.state().status === 'success' || this.state().data !== undefined,
  );
}
