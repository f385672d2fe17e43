import { EMPTY, expand, last, map, Observable, Subscription } from 'rxjs';
import { blameApp, retryAfter } from '../runtime/failures';
import { later } from '../stream/scheduler';
import { NONE } from '../values/none';
import { CacheEntry, EntryHost } from './cache-entry';
import { PageTrail } from './page-trail';
import type { Page, PagedQueryOptions, PagedState, Rows } from './paged-types';
import type { QueryContext } from './query-context';

export const WAITING_FOR_PAGES: PagedState<never> = {
  status: 'loading',
  data: undefined,
  error: undefined,
  fetching: false,
  isPrevious: false,
  loadingMore: false,
};

/**
 * An entry that is loaded in pages. A reload walks them from the first, as far as was loaded. The
 * next page is a request of its own, unless a reload overlaps it: that then goes one page further.
 */
export class PagedCacheEntry<T, P, C> extends CacheEntry<Rows<T>> {
  override state: PagedState<T> = WAITING_FOR_PAGES;

  /** The pass through the pages that the rows come from. */
  #trail?: PageTrail<T, C>;
  /** The pass of a reload. It takes the place of `#trail` if it succeeds. */
  #reloadTrail?: PageTrail<T, C>;
  /** From `more()` until its page is there. It shows as `loadingMore`; to clear it cancels the page. */
  #wantsMore = false;
  #nextPage?: Subscription;
  #lastFailed?: 'reload' | 'next page';
  /** Whether the network has come back since the next page was asked for. */
  #reconnected = false;

  constructor(
    private readonly params: P,
    private readonly options: PagedQueryOptions<T, P, C>,
    context: QueryContext<Rows<T>>,
    host: EntryHost,
  ) {
    super(context, host);
  }

  more(): void {
    if (!this.active) return;
    this.withSync(() => {
      this.#wantsMore = !!this.#trail?.hasMore;
      // The cursor that we hold may be from before whatever made the list reload.
      if (this.#lastFailed === 'reload') this.demand();
    });
  }

  override reconnect(): void {
    this.#reconnected = true;
    super.reconnect();
    this.#resumeIfFailed();
  }

  override forget(): void {
    this.#trail = undefined;
    this.#lastFailed = undefined;
    this.#wantsMore = false;
    super.forget();
  }

  override sync(): void {
    if (!this.active) this.#wantsMore = false;
    if (!this.#needsNextPage) this.#endNextPage();
    else if (!this.#nextPage) later(() => this.#loadNextPage());
    super.sync();
  }

  protected override get underWay(): boolean {
    return super.underWay || !!this.#nextPage;
  }

  protected override describe(): PagedState<T> {
    const state = super.describe();
    const loadingMore = this.#wantsMore;
    return { ...state, fetching: state.fetching || loadingMore, loadingMore };
  }

  protected fetch(): Observable<Rows<T>> {
    const trail = new PageTrail<T, C>(this.context.owner.label, this.options.id);
    this.#reloadTrail = trail;
    let list: Rows<T> = { rows: [], total: undefined, hasMore: false };
    // Asked after each page, since `more()` may be called while the reload is under way.
    const wantedPages = (): number => (this.#trail?.pages ?? 1) + (this.#wantsMore ? 1 : 0);

    return this.#requestPage(undefined, () => this.noteSent()).pipe(
      expand((page) => {
        list = extended(list, page, trail);
        const goOn = trail.hasMore && trail.pages < wantedPages();
        return goOn ? this.#requestPage(trail.next) : EMPTY;
      }),
      last(),
      map(() => list),
    );
  }

  protected override answered(list: Rows<T>): void {
    super.answered(list);
    this.#trail = this.#reloadTrail;
    this.#trail?.keepOnly((this.data.confirmed as Rows<T>).rows);
    this.#tookPages();
  }

  protected override failed(error: unknown): void {
    this.#wantsMore = false;
    this.#lastFailed = 'reload';
    super.failed(error);
  }

  get #needsNextPage(): boolean {
    return this.#wantsMore && this.request.phase === 'idle';
  }

  #loadNextPage(): void {
    const trail = this.#trail;
    if (!trail || !this.#needsNextPage || this.#nextPage) return;
    const subscription = new Subscription();
    this.#nextPage = subscription;
    const sent = (): void => {
      this.#reconnected = false;
      this.data.startJournal();
    };
    const taken$ = this.#requestPage(trail.next, sent).pipe(
      map((page) => subscription.closed || this.withSync(() => this.#takeNextPage(page, trail))),
    );
    const fail = (error: unknown): void => {
      if (!subscription.closed) this.withSync(() => this.#nextPageFailed(error));
    };
    subscription.add(taken$.subscribe({ error: fail }));
  }

  #takeNextPage(page: Page<T, C>, trail: PageTrail<T, C>): void {
    const before = this.data.confirmed as Rows<T>;
    const list = extended(before, page, trail);
    // The page's total may or may not count a local write, whereas ours moves with those.
    const total = this.data.hasUnsureWrites ? before.total : list.total;
    this.data.set(this.data.replay({ ...list, total }));
    this.data.answers++;
    this.#tookPages();
  }

  #tookPages(): void {
    this.#wantsMore = false;
    this.#lastFailed = undefined;
    this.setFailure(this.#trail?.fault ?? NONE);
  }

  #nextPageFailed(error: unknown): void {
    this.#endNextPage();
    this.#wantsMore = false;
    this.#lastFailed = 'next page';
    this.setFailure(error);
    if (this.#reconnected) later(() => this.#resumeIfFailed());
  }

  #resumeIfFailed(): void {
    const { status, error } = this.state;
    if (this.#lastFailed === 'next page' && status === 'error' && !retryAfter(error)) this.more();
  }

  #endNextPage(): void {
    const subscription = this.#nextPage;
    this.#nextPage = undefined;
    subscription?.unsubscribe();
  }

  #requestPage(cursor: C | undefined, sent?: () => void): Observable<Page<T, C>> {
    return this.context.send(() => {
      sent?.();
      return this.options.fetch(this.params, cursor);
    });
  }
}

function extended<T, C>(list: Rows<T>, page: Page<T, C>, trail: PageTrail<T, C>): Rows<T> {
  const rows = blameApp(() => trail.append(list.rows, page));
  return { rows, total: page.total ?? list.total, hasMore: trail.hasMore };
}
