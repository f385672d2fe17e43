import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { batch, createCommand, createDraft, createStore, Outcome } from '@state';
import { EMPTY, Observable, tap } from 'rxjs';
import { newId } from '../../core/new-id';
import { Entry } from './entry';
import { EntryFields, fromFields, toFields } from './entry-fields';
import { EntryStore } from './entry-store';

interface Editing {
  readonly id: string;
  /** The version under the draft. Pushes leave it alone, so that a save cannot overwrite them. */
  readonly version: number;
  /** The id to save the draft under instead, once the entry turns out to be deleted. */
  readonly spareId?: string;
}

interface Save {
  readonly editing: Editing;
  readonly fields: EntryFields;
}

const BLANK: EntryFields = { projectId: '', day: '', seconds: null, note: '' };

/** The entry that is open in the editor. */
@Injectable({ providedIn: 'root' })
export class EditorStore {
  private readonly http = inject(HttpClient);
  private readonly entries = inject(EntryStore);
  private readonly editing = createStore<Editing | null>(null, { name: 'editing' });
  private readonly send = createCommand({
    name: 'save entry',
    run: ({ editing, fields }: Save) =>
      this.request(editing, fields).pipe(
        tap({ error: (error) => batch(() => this.catchUp(editing, error)) }),
      ),
    key: ({ editing }) => editing,
    concurrency: 'exhaust',
    onSuccess: (saved, { editing, fields }) => {
      this.entries.accept(saved);
      if (this.editing.value !== editing) return;
      const stored = toFields(saved);
      // A repeated create is answered with the first one's row, which may lack later edits.
      this.draft.markSaved(editing.spareId ? stored : fields, stored);
      this.continueFrom(saved);
    },
  });

  readonly draft = createDraft(BLANK, { name: 'entry draft' });
  readonly isOpen$ = this.editing.select((editing) => !!editing);
  readonly isDeleted$ = this.editing.select((editing) => !!editing?.spareId);
  readonly saving$ = this.send.pending$;

  open(entry: Entry): void {
    batch(() => {
      this.draft.reset(toFields(entry));
      this.editing.set({ id: entry.id, version: entry.version });
    });
  }

  close(): void {
    batch(() => {
      this.draft.reset(BLANK);
      this.editing.set(null);
    });
  }

  /** Does nothing while a conflict is open: a double click must not settle it unseen. */
  save(): Observable<Outcome<Entry>> {
    const editing = this.editing.value;
    if (!editing || this.draft.conflicts$.value.length) return EMPTY;
    return this.send({ editing, fields: this.draft.value });
  }

  useTheirs(field: keyof EntryFields): void {
    this.draft.patch({ [field]: this.draft.saved$.value[field] });
  }

  /** Settles the conflicts that are left. The draft stays as it is, and dirty. */
  keepMine(): void {
    this.draft.markSaved(this.draft.saved$.value);
  }

  remove(): void {
    if (this.editing.value) this.entries.remove(this.editing.value.id);
    this.close();
  }

  private request({ id, version, spareId }: Editing, fields: EntryFields): Observable<Entry> {
    if (spareId) return this.entries.create({ id: spareId, ...fromFields(fields) });
    const headers = { 'If-Match': `"${version}"` };
    return this.http.put<Entry>(`/api/entries/${id}`, fromFields(fields), { headers });
  }

  /** A refusal can bring news of the entry: 412 its current version, and 404 or 410 its end. */
  private catchUp(editing: Editing, { status, error }: HttpErrorResponse): void {
    const isOpen = this.editing.value === editing;
    if (status === 404 || status === 410) {
      this.entries.forget(editing.spareId ?? editing.id);
      if (isOpen) this.editing.set({ ...editing, spareId: newId() });
    } else if (status === 412) {
      this.entries.accept(error.current);
      if (!isOpen) return;
      this.draft.rebase(toFields(error.current));
      this.continueFrom(error.current);
    }
  }

  /** Closes the editor, unless the draft holds something that the server does not have. */
  private continueFrom({ id, version }: Entry): void {
    if (this.draft.dirty$.value) this.editing.set({ id, version });
    else this.close();
  }
}
