import { defer, last, map, Observable, of, switchMap, tap, throwError } from 'rxjs';
import { createCommand } from '../command/command';
import type { FullCommand, Outcome } from '../command/command-types';
import type { Invalidatable } from '../runtime/invalidatable';
import type { WriteStatus } from '../runtime/outbox-channel';
import type { Owner } from '../runtime/owner';
import { Eventual, requestFrom } from '../runtime/request';
import type { Change } from '../store/pending';
import { isObject } from '../values/equal';
import { Patch, patched } from '../values/patched';
import type { CollectionOptions } from './collection-types';
import type { Flight } from './flights';
import type { Views } from './views';

/** One call of `create`, `update` or `remove`. */
interface Write<T> extends Flight<T> {
  show(): Change | readonly Change[];
  /** Emits the server's row, if it answers with one. */
  send(): Observable<T | undefined>;
  confirm?(saved: T | undefined): void;
  /** What has to reload once it has ended. After a success, it is asked after `confirm`. */
  outdates(): readonly Invalidatable[];
}

/** What the writes that queue for one row pass on to each other. */
interface RowMemory<T> {
  /** The row as last confirmed, in case no list or detail holds it by the next write's turn. */
  row?: T;
  /** Set if the row could not be created, so that the writes behind have nothing to change. */
  neverCreated?: { readonly error: unknown };
}

/** The writes of a collection. They share one command, so that those to one row go in order. */
export class Writes<T, Id, P, C, F> {
  readonly status: WriteStatus;
  readonly #command: FullCommand<Write<T>, T | undefined>;
  readonly #memories = new Map<unknown, RowMemory<T>>();

  constructor(
    private readonly owner: Owner,
    private readonly options: CollectionOptions<T, Id, P, C, F, unknown>,
    private readonly views: Views<T, Id, P, C>,
  ) {
    this.#command = createCommand({
      name: options.name && `${options.name} writes`,
      keepOnReset: options.keepOnReset,
      concurrency: 'concat',
      key: (write: Write<T>) => write.key,
      optimistic: (write) => write.show(),
      run: (write) => views.flights.track(write, write.send()),
      onSuccess: (saved, write) => write.confirm?.(saved),
      invalidates: (write) => write.outdates(),
    });
    owner.listen(this.#command.pending$, (pending) => pending || this.#forgetAll());

    const command = this.#command;
    const keyOf = (id: unknown): unknown => views.keys.keyOf(id as Id);
    this.status = {
      pending$: command.pending$,
      error$: command.error$,
      pendingFor: (id) => command.pendingFor(keyOf(id)),
      errorFor: (id) => command.errorFor(keyOf(id)),
      clearError: (id) => command.clearError(id === undefined ? undefined : keyOf(id)),
    };
  }

  create(fields: F, preview = this.previewOf(fields)): Observable<Outcome<T | undefined>> {
    const { options, views } = this;
    let key = preview === undefined ? Symbol('new row') : views.keyOf(preview);
    const memory = this.#memoryOf(key);

    return this.#command({
      key,
      preview,
      mayChangeId: true,
      show: () => (preview === undefined ? [] : this.#showNew(preview)),
      send: () =>
        this.request(() => options.create?.(fields)).pipe(
          map((saved) => saved ?? preview),
          tap({
            next: () => (memory.neverCreated = undefined),
            error: (error) => (memory.neverCreated = { error }),
          }),
        ),
      confirm: (saved) => {
        if (saved === undefined) return;
        if (preview === undefined) {
          views.claim(options.id(saved));
          key = views.keyOf(saved);
        }
        this.#confirmRow(key, memory, saved);
        views.lists.update(views.adding(saved));
      },
      outdates: () => [views.lists, views.detailOf(key)],
    });
  }

  update(id: Id, changes: Partial<T>): Observable<Outcome<T | undefined>> {
    const { options, views } = this;
    const key = views.keys.keyOf(id);
    const memory = this.#memoryOf(key);
    const edited = (row: T): T => patched(row, changes as Patch<T>);
    const inPlace = this.isInPlace(changes);
    // Unless it succeeds, nobody knows what the server has.
    let outdated: Invalidatable[] = [views.lists, views.detailOf(key)];

    return this.#command({
      key,
      mayChangeId: !inPlace,
      show: () => views.optimistic(key, (row) => views.editedButForId(row, changes)),
      send: () => {
        if (memory.neverCreated) return throwError(() => memory.neverCreated?.error);
        const send = (row: T): Observable<T | undefined> =>
          this.request(() => options.update?.(views.keys.idOf(key), changes, edited(row)));
        return this.#wholeRow(key, memory).pipe(switchMap(send));
      },
      confirm: (saved) => {
        const idBefore = views.keys.idOf(key);
        if (saved !== undefined) {
          this.#confirmRow(key, memory, saved);
        } else {
          memory.row &&= edited(memory.row);
          if (memory.row) views.keys.move(key, options.id(memory.row));
          views.apply(key, edited);
        }
        if (views.keys.idOf(key) !== idBefore) return;
        if (inPlace) outdated = [];
        else if (saved !== undefined) outdated = [views.lists];
      },
      outdates: () => outdated,
    });
  }

  remove(id: Id): Observable<Outcome<unknown>> {
    const { options, views } = this;
    const key = views.keys.keyOf(id);
    const memory = this.#memoryOf(key);
    let outdated: Invalidatable[] = [views.lists, views.detailOf(key)];

    return this.#command({
      key,
      mayChangeId: false,
      show: () => views.optimistic(key, () => undefined),
      send: () =>
        memory.neverCreated
          ? of(undefined)
          : this.request(() => options.remove?.(views.keys.idOf(key))),
      // To reload the detail would only turn "removed" into a 404.
      confirm: () => (outdated = [views.lists]),
      outdates: () => outdated,
    });
  }

  /** The row to show until the server answers. None if another row has its id. */
  previewOf(fields: F, status = this.status): T | undefined {
    const preview = this.options.preview?.(fields);
    if (preview === undefined) return undefined;
    const id = this.options.id(preview);
    this.views.claim(id);
    const isLoaded = this.views.find(this.views.keyOf(preview)) !== undefined;
    return isLoaded || status.pendingFor(id).value ? undefined : preview;
  }

  isInPlace(changes: Partial<T>): boolean {
    return Object.keys(changes).every((field) => this.options.inPlace?.includes(field as keyof T));
  }

  /** Whether `update` has a parameter for the row. One with rest parameters has the length 0. */
  get takesRow(): boolean {
    return ![1, 2].includes(this.options.update?.length ?? 0);
  }

  #showNew(preview: T): Change {
    const { views } = this;
    const change = views.lists.optimistic(views.adding(preview));
    const rollback = (): void => {
      change.rollback();
      // A detail that was opened meanwhile began with the preview.
      views.detailOf(views.keyOf(preview)).update(() => undefined);
    };
    return { commit: () => change.commit(), rollback };
  }

  /** The confirmed row. It is not fetched for an `update` that has no parameter for it. */
  #wholeRow(key: unknown, memory: RowMemory<T>): Observable<T> {
    return defer(() => {
      memory.row = this.views.find(key) ?? memory.row;
      if (memory.row !== undefined) return of(memory.row);
      if (!this.takesRow) return of({} as T);
      return this.views.get(key).pipe(tap((row) => (memory.row = row)));
    });
  }

  #confirmRow(key: unknown, memory: RowMemory<T>, saved: T): void {
    memory.row = saved;
    this.views.keys.move(key, this.options.id(saved));
    this.views.apply(key, () => saved);
  }

  /** Emits the row that the server answers with, or `undefined` for any other answer. */
  request(make: () => Eventual<unknown> | undefined): Observable<T | undefined> {
    const isRow = (answer: unknown): answer is T =>
      isObject(answer) && this.options.id(answer as T) != null;
    return requestFrom(this.owner, () => make() as Eventual<unknown>).pipe(
      last(null, undefined),
      map((answer) => (isRow(answer) ? answer : undefined)),
    );
  }

  #memoryOf(key: unknown): RowMemory<T> {
    const queued = this.#command.pendingFor(key).value ? this.#memories.get(key) : undefined;
    const memory = queued ?? {};
    this.#memories.set(key, memory);
    return memory;
  }

  #forgetAll(): void {
    // The stream may lag behind a call that was made in this same update.
    if (!this.#command.pending$.value) this.#memories.clear();
  }
}
