import { HttpErrorResponse } from '@angular/common/http';
import { computed, effect, Signal, untracked } from '@angular/core';
import { PagedQuery, PagedState } from '@state';
import { ListAddress } from './list-address';
import { matcher } from './matcher';

/** The rows that the URL asks for, and the way to the others. `app-list-view` shows it. */
export interface Listing<T> {
  readonly address: ListAddress;
  readonly state: Signal<PagedState<T>>;
  readonly rows: Signal<readonly T[]>;
  /** How many rows match, on all pages, if that is known. */
  readonly total: Signal<number | undefined>;
  readonly hasMore: Signal<boolean>;
  /** The number of the last page, if that is known. */
  readonly lastPage: Signal<number | undefined>;
  /** Only an endless list has this. The others turn pages. */
  readonly more?: () => void;
  readonly reload: () => void;
}

/** For a server that gives all rows at once. The search looks in what `textsOf` gives for a row. */
export function listAll<T>(
  list: PagedQuery<T, void>,
  textsOf: (row: T) => readonly unknown[],
  pageSize = 20,
): Listing<T> {
  const address = new ListAddress();
  const state = list().asSignal();
  const found = computed(() => {
    const matches = matcher(address.search());
    const rows = state().data?.rows ?? [];
    return address.search() ? rows.filter((row) => matches(textsOf(row))) : rows;
  });
  const lastPage = computed(() => Math.ceil(found().length / pageSize) || 1);
  const page = computed(() => Math.min(address.page(), lastPage()));

  effect(() => {
    const isPastEnd = state().data && !state().fetching && address.page() > lastPage();
    if (isPastEnd) untracked(() => address.turnTo(lastPage(), { replace: true }));
  });
  return {
    address,
    state,
    lastPage,
    rows: computed(() => found().slice((page() - 1) * pageSize, page() * pageSize)),
    total: computed(() => found().length),
    hasMore: computed(() => page() < lastPage()),
    reload: () => list.invalidate(),
  };
}

/** For a server that gives pages by their number. */
export function listPages<T>(list: PagedQuery<T, { search: string; page: number }>): Listing<T> {
  const address = new ListAddress();
  const params = computed(() => ({ search: address.search(), page: address.page() }));
  const state = list.follow(params, { keepPrevious: true }).asSignal();
  const listing = { ...partsOf(state), address, reload: () => list.invalidate() };
  const { rows, total, hasMore } = listing;

  let lastWithRows = 1;
  effect(() => {
    const { status, error, fetching, isPrevious } = state();
    if (fetching || isPrevious) return;
    const page = untracked(address.page);
    // Some servers answer 404 past the end.
    const isGone = error instanceof HttpErrorResponse && error.status === 404;
    if (!isGone && rows().length) lastWithRows = page;
    else if (page > 1 && (isGone || status === 'success')) {
      // Not page by page, since this one may be far out.
      untracked(() => address.turnTo(Math.min(lastWithRows, page - 1), { replace: true }));
    }
  });
  const lastPage = computed(() => {
    if (!hasMore()) return state().isPrevious ? undefined : address.page();
    return Math.ceil((total() ?? 0) / (rows().length || Infinity)) || undefined;
  });
  return { ...listing, lastPage };
}

/** For a server that gives a cursor: each page is added to those before it. */
export function listEndless<T>(list: PagedQuery<T, { search: string }>): Listing<T> {
  const address = new ListAddress();
  const params = computed(() => ({ search: address.search() }));
  const followed = list.follow(params, { keepPrevious: true });
  return {
    ...partsOf(followed.asSignal()),
    address,
    lastPage: computed(() => undefined),
    more: () => followed.more(),
    reload: () => list.invalidate(),
  };
}

function partsOf<T>(
  state: Signal<PagedState<T>>,
): Pick<Listing<T>, 'state' | 'rows' | 'total' | 'hasMore'> {
  return {
    state,
    rows: computed(() => state().data?.rows ?? []),
    total: computed(() => state().data?.total),
    hasMore: computed(() => state().data?.hasMore ?? false),
  };
}
