import { Component, computed, DestroyRef, inject, input, OnInit, output } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, maxLength, required } from '@angular/forms/signals';
import { draftModel } from '@state';
import { guardEdits } from '../../ui/editor/unsaved-edits';
import { DateInput } from '../../ui/fields/date-input';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { Modal } from '../../ui/modal';
import { ProjectNamesStore } from '../projects/project-names-store';
import { DurationInput } from './duration-input';
import { EditorStore } from './editor-store';
import { Entry, formatDuration } from './entry';
import { EntryFields } from './entry-fields';

const LABELS = { projectId: 'Project', day: 'Day', seconds: 'Time', note: 'Note' };

@Component({
  selector: 'app-entry-editor',
  imports: [DateInput, DurationInput, FormField, LabelledField, Modal, TextInput],
  providers: [EditorStore],
  host: { style: 'display: contents' },
  templateUrl: './entry-editor.html',
  styles: `
    .dialog-foot .danger {
      margin-inline-end: auto;
    }
  `,
})
export class EntryEditor implements OnInit {
  /** None for a new entry. */
  readonly row = input<Entry>();
  readonly closed = output();

  private readonly destroyRef = inject(DestroyRef);

  protected readonly store = inject(EditorStore);
  protected readonly draft = this.store.draft;
  protected readonly entry = form(draftModel(this.draft), (path) => {
    maxLength(path.note, 200, { message: 'Keep the note to 200 characters or fewer.' });
    required(path.projectId, { message: 'Choose a project.' });
    required(path.day, { message: 'Enter the day.' });
    required(path.seconds, { message: 'Enter the time.' });
  });
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly dirty = this.draft.dirty$.asSignal();
  protected readonly canUndo = this.draft.canUndo$.asSignal();
  protected readonly canRedo = this.draft.canRedo$.asSignal();
  protected readonly saving = this.store.saving$.asSignal();
  protected readonly editing = this.store.editing$.asSignal();
  protected readonly errors = new FormErrors(this.entry);

  /** What is being saved is in the outbox already. */
  private readonly atRisk = computed(() => this.dirty() && !this.saving());
  private readonly theirs = this.draft.saved$.asSignal();
  private readonly conflicting = this.draft.conflicts$.asSignal();
  protected readonly conflicts = computed(() =>
    (this.conflicting() as (keyof EntryFields)[]).map((field) => {
      const { projectId, day, seconds, note } = this.theirs();
      const shown = {
        projectId: this.projects().get(projectId),
        day,
        seconds: formatDuration(seconds ?? 0),
        note,
      };
      return { field, label: LABELS[field], theirs: shown[field] };
    }),
  );

  constructor() {
    guardEdits(this.atRisk, () => this.cancel());
  }

  ngOnInit(): void {
    const row = this.row();
    if (row) this.store.open(row);
  }

  /** Asks first if that would lose edits, and says whether it closed. */
  protected cancel(): boolean {
    if (this.atRisk() && !confirm('Discard your unsaved changes?')) return false;
    this.closed.emit();
    return true;
  }

  protected save(event: Event): void {
    event.preventDefault();
    if (!this.errors.check()) return;
    if (this.editing().is === 'stored' && !this.dirty()) return this.closed.emit();
    this.store
      .save()
      // If the editor has closed by then, nobody watches, and a refusal stays in the outbox.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        else this.closed.emit();
      });
  }

  protected remove(): void {
    if (!confirm('Delete this entry for everyone?')) return;
    this.store.remove();
    this.closed.emit();
  }
}
