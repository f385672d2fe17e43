import { computed, DestroyRef, inject, signal, Signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FieldTree, form, SchemaFn } from '@angular/forms/signals';
import { createDraft, Draft, draftModel, OfflineOutcome } from '@state';
import { Observable, of, take } from 'rxjs';
import { changes } from '../changes';
import { FormErrors } from '../form-errors';

/** What an editor needs of a feature's store. One that only adds, or only edits, leaves some out. */
export interface EditorStore<Row, Fields> {
  add?(fields: Fields): Observable<OfflineOutcome<unknown>>;
  edit?(row: Row, changes: Partial<Fields>): Observable<OfflineOutcome<unknown>>;
  /** The values that editing a row starts from. */
  fieldsFor?(row: Row): Observable<Fields>;
}

export type EditorStatus = 'loading' | 'unavailable' | 'editing' | 'saving' | 'saved';

/**
 * The state of a form that edits `row`, or adds one if there is none. What was typed stays until the
 * server or the outbox has it. Create it in an injection context, and show it in an `app-editor-dialog`.
 */
export class RowEditor<Row, Fields extends object> {
  readonly form: FieldTree<Fields>;
  readonly errors: FormErrors<Fields>;
  readonly isNew = computed(() => this.row() === undefined);
  readonly isUnsaved: Signal<boolean>;

  private readonly destroyRef = inject(DestroyRef);
  private readonly draft: Draft<Fields>;
  private readonly state = signal<{ status: EditorStatus; error?: unknown }>({ status: 'loading' });
  /** Any of these may have reached the server, whatever its answer. */
  private readonly tried: Fields[] = [];

  readonly status = computed(() => this.state().status);
  /** Why the status is `unavailable`. */
  readonly loadError = computed(() => this.state().error);

  constructor(
    private readonly row: Signal<Row | undefined>,
    private readonly store: EditorStore<Row, NoInfer<Fields>>,
    private readonly blank: Fields,
    rules: SchemaFn<NoInfer<Fields>> = () => undefined,
  ) {
    this.draft = createDraft(blank);
    this.form = form(draftModel(this.draft), rules);
    this.errors = new FormErrors(this.form);

    const isDirty = this.draft.dirty$.asSignal();
    // Text that cannot be read leaves its value blank, and is the user's work all the same.
    const hasUnreadText = (): boolean =>
      this.form()
        .errorSummary()
        .some(({ kind }) => kind === 'parse');
    this.isUnsaved = computed(() => this.status() !== 'saved' && (isDirty() || hasUnreadText()));
  }

  /** Fills the form. */
  load(): void {
    const row = this.row();
    const fields$ = (row !== undefined && this.store.fieldsFor?.(row)) || of(this.blank);
    this.state.set({ status: 'loading' });
    fields$.pipe(take(1), takeUntilDestroyed(this.destroyRef)).subscribe({
      next: (fields) => {
        this.draft.reset(fields);
        this.state.set({ status: 'editing' });
      },
      error: (error) => this.state.set({ status: 'unavailable', error }),
    });
  }

  /** Sends a new row whole, and of an edit only what changed. A second click does nothing. */
  save(): void {
    if (this.status() !== 'editing' || !this.errors.check()) return;
    this.state.set({ status: 'saving' });
    this.send(this.draft.value)
      // If the form has gone by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        const isSafe = outcome.status === 'success' || outcome.status === 'queued';
        this.state.set({ status: isSafe ? 'saved' : 'editing' });
      });
  }

  private send(fields: Fields): Observable<OfflineOutcome<unknown>> {
    const row = this.row();
    const edits = changes(fields, [this.draft.saved$.value, ...this.tried]);
    if (row !== undefined && !Object.keys(edits).length) {
      return of({ status: 'success', value: undefined });
    }
    this.tried.push(fields);
    const outcome$ = row === undefined ? this.store.add?.(fields) : this.store.edit?.(row, edits);
    if (outcome$) return outcome$;
    throw new Error(`This form's store has no ${row === undefined ? 'add' : 'edit'} method.`);
  }
}
