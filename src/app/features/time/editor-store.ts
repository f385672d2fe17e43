import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { createDraft, createStore, derive, Outcome } from '@state';
import { EMPTY, Observable } from 'rxjs';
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

  readonly draft = createDraft(blankFields(), { name: 'entry draft' });
  readonly editing$ = this.editing.asReadonly();

  constructor() {
    // What others change flows into the draft, or shows as a conflict if it was edited here too.
    derive(
      [this.editing, this.entries.list(), this.entries.pending$],
      ({ id }, { data }, saving) =>
        saving ? undefined : data?.rows.find((entry) => entry.id === id),
    )
      .pipe(takeUntilDestroyed())
      .subscribe((entry) => {
        if (!entry) return;
        this.draft.rebase(toFields(entry));
        this.editing.patch({ is: 'stored' });
      });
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
  save(): Observable<Outcome<unknown>> {
    const { id, is } = this.editing.value;
    if (this.draft.conflicts$.value.length || this.entries.pendingFor(id).value) return EMPTY;
    const fields = fromFields(this.draft.value);
    if (is !== 'stored') return this.entries.create({ id, ...fields });
    return this.entries.update(id, changes(fields, [fromFields(this.draft.saved$.value)]));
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
