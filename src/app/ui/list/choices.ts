import { computed, effect, Signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { PagedList, PagedState } from '@state';
import { combineLatest, map, Observable, of, switchMap } from 'rxjs';
import { Choice } from '../choice';
import { errorMessage } from '../error-message';

/** Beyond this, a select is no use, and the field needs a search of its own. */
const MOST_ROWS = 1000;

/** The rows of another feature, for a field that points to one of them. */
export interface Choices {
  readonly options: Signal<readonly Choice[]>;
  /** Why some are missing, if they are. */
  readonly problem: Signal<string | undefined>;
  /** The label of a row or, until that is known, its id. */
  labelOf(id: unknown): unknown;
}

type Numbered<T> = (page: number) => PagedList<T>;

/** Watches all the pages of a list, which is an entry or, if pages have numbers, a way to each. */
export function choicesFrom<T>(
  list: PagedList<T> | Numbered<T>,
  toChoice: (row: T) => { value: Choice['value']; label: unknown },
): Choices {
  const pages = typeof list === 'function' ? numbered(list) : endless(list);
  const options = computed(() => {
    const rows = pages().flatMap(({ data }) => data?.rows ?? []);
    // By value, since a row that moves between two pages may be in both.
    const labels = new Map(rows.map(toChoice).map(({ value, label }) => [value, label || value]));
    const choices = [...labels].map(([value, label]) => ({ value, label: `${label}` }));
    return choices.sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true }));
  });
  const labels = computed(() => new Map(options().map(({ value, label }) => [`${value}`, label])));
  const problem = computed(() => {
    const failed = pages().find(({ status }) => status === 'error');
    if (failed) return `Could not load the choices. ${errorMessage(failed.error)}`;
    const isCut = pages().at(-1)?.data?.hasMore && options().length >= MOST_ROWS;
    return isCut ? `Only the first ${options().length} are offered.` : undefined;
  });
  return { options, problem, labelOf: (id) => labels().get(`${id}`) ?? id };
}

function endless<T>(list: PagedList<T>): Signal<PagedState<T>[]> {
  const state = list.asSignal();
  effect(() => {
    const { status, data } = state();
    if (status === 'success' && data.rows.length < MOST_ROWS) untracked(() => list.more());
  });
  return computed(() => [state()]);
}

function numbered<T>(list: Numbered<T>): Signal<PagedState<T>[]> {
  const from = (page: number): Observable<PagedState<T>[]> => {
    const rest$ = list(page)
      .select(({ data }) => !!data?.hasMore && page * (data.rows.length || Infinity) < MOST_ROWS)
      .pipe(switchMap((goesOn) => (goesOn ? from(page + 1) : of([]))));
    return combineLatest([list(page), rest$]).pipe(map(([first, rest]) => [first, ...rest]));
  };
  return toSignal(from(1), { initialValue: [] });
}
