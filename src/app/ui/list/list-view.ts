import { booleanAttribute, Component, computed, ElementRef, inject, input } from '@angular/core';
import { QueryState } from '@state';
import { Icon } from '../icon';
import { QueryView } from '../query-view';
import { Listing } from './listing';

const LOADING = { status: 'loading', data: undefined, error: undefined } as const;

/** Puts a search box above the table that it wraps and a pager below, and shows the list's states. */
@Component({
  selector: 'app-list-view',
  imports: [Icon, QueryView],
  // The focus comes here when the row that had it is deleted.
  host: { class: 'card', role: 'group', tabindex: '-1', '[attr.aria-label]': '"All " + what()' },
  templateUrl: './list-view.html',
  styleUrl: './list-view.css',
})
export class ListView<T> {
  readonly list = input.required<Listing<T>>();
  /** What the rows are, as in "No books yet." */
  readonly what = input.required<string>();
  readonly searchable = input(false, { transform: booleanAttribute });

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected readonly page = computed(() => this.list().address.page());
  protected readonly state = computed<QueryState<unknown>>(() => {
    const { state, rows, more } = this.list();
    // That the last search or this page has no rows does not mean that there are none.
    const isEmptied = this.page() > 1 && !more;
    const isUnsettled = state().status === 'success' && (state().isPrevious || isEmptied);
    return isUnsettled && !rows().length ? { ...state(), ...LOADING } : state();
  });
  protected readonly emptyText = computed(() => {
    const search = this.searchable() && this.list().address.search();
    return search ? `No ${this.what()} match “${search}”.` : `No ${this.what()} yet.`;
  });
  protected readonly hasNext = computed(() => {
    const { state, hasMore, lastPage } = this.list();
    // While a page loads, `hasMore` tells of the one before.
    return state().isPrevious ? this.page() < (lastPage() ?? 0) : hasMore();
  });
  protected readonly count = computed(() => {
    const { total, rows, more, hasMore } = this.list();
    const all = total()?.toLocaleString();
    if (all === undefined) return `${rows().length} shown`;
    return more && hasMore() ? `${rows().length} of ${all}` : `${all} in all`;
  });

  protected turn(by: 1 | -1): void {
    if (by > 0 ? !this.hasNext() : this.page() === 1) return;
    this.list().address.turnTo(this.page() + by);
    if (this.host.getBoundingClientRect().top < 0) this.host.scrollIntoView();
  }
}
