import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createDraft, createStore, derive, OfflineOutcome } from '@state';
import { EMPTY, finalize, Observable } from 'rxjs';
import { LiveStore } from '../../core/live/live-store';
import { newId } from '../../core/new-id';
import { changes } from '../../ui/changes';
import { Entry, EntryRemoved } from './entry';
import { blankFields, EntryFields, fromFields, toFields } from './entry-fields';
import { EntryStore } from './entry-store';

interface Editing {
  readonly id: string;
  /** A `deleted` entry's draft is saved as a new one. */
  readonly is: 'new' | 'stored' | 'deleted';
}

/** The draft of one entry. The editor provides it, so it ends when that closes. */
@Injectable()
export class EditorStore {
  private readonly entries = inject(EntryStore).entries;
  private readonly editing = createStore<Editing>({ id: newId(), is: 'new' });
  private readonly saving = createStore(false);

  readonly draft = createDraft(blankFields(), { name: 'entry draft' });
  readonly editing$ = this.editing.asReadonly();
  readonly saving$ = this.saving.asReadonly();

  constructor() {
    // What others change flows into the draft, or shows as a conflict if it was edited here too.
    derive([this.editing, this.entries.list(), this.saving], ({ id }, { data }, saving) =>
      saving ? undefined : data?.rows.find((entry) => entry.id === id),
    )
      .pipe(takeUntilDestroyed())
      .subscribe((entry) => entry && this.draft.rebase(toFields(entry)));
    inject(LiveStore)
      .events<EntryRemoved>('entry-removed')
      .pipe(takeUntilDestroyed())
      .subscribe(({ id }) => {
        if (id === this.editing.value.id) this.editing.set({ id: newId(), is: 'deleted' });
      });
  }

  open(entry: Entry): void {
    this.draft.reset(toFields(entry));
    this.editing.set({ id: entry.id, is: 'stored' });
  }

  /** Does nothing while a conflict is open: a double click must not settle it unseen. */
  save(): Observable<OfflineOutcome<unknown>> {
    if (this.draft.conflicts$.value.length || this.saving.value) return EMPTY;
    const { id, is } = this.editing.value;
    const fields = fromFields(this.draft.value);
    this.saving.set(true);
    const outcome$ =
      is === 'stored'
        ? this.entries.update(id, changes(fields, [fromFields(this.draft.saved$.value)]))
        : this.entries.create({ id, ...fields });
    return outcome$.pipe(finalize(() => this.saving.set(false)));
  }

  useTheirs(field: keyof EntryFields): void {
    this.draft.patch({ [field]: this.draft.saved$.value[field] });
  }

  /** Settles the conflicts that are left. The draft stays as it is, and dirty. */
  keepMine(): void {
    this.draft.markSaved(this.draft.saved$.value);
  }

  remove(): void {
    this.entries.remove(this.editing.value.id);
  }
}
