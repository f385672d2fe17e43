import { Component, computed, DestroyRef, inject, output } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, required } from '@angular/forms/signals';
import { draftModel } from '@state';
import { DateInput } from '../../ui/fields/date-input';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { ProjectNamesStore } from '../projects/project-names-store';
import { DurationInput } from './duration-input';
import { EditorStore } from './editor-store';
import { formatDuration } from './entry';
import { EntryFields } from './entry-fields';

const LABELS = { projectId: 'Project', day: 'Day', seconds: 'Time', note: 'Note' };

@Component({
  selector: 'app-entry-editor',
  imports: [DateInput, DurationInput, FormField, LabelledField, TextInput],
  templateUrl: './entry-editor.html',
})
export class EntryEditor {
  readonly dismiss = output();

  private readonly destroyRef = inject(DestroyRef);

  protected readonly store = inject(EditorStore);
  protected readonly draft = this.store.draft;
  protected readonly entry = form(draftModel(this.draft), (path) => {
    required(path.day, { message: 'Enter the day.' });
    required(path.seconds, { message: 'Enter the time.' });
  });
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly dirty = this.draft.dirty$.asSignal();
  protected readonly canUndo = this.draft.canUndo$.asSignal();
  protected readonly canRedo = this.draft.canRedo$.asSignal();
  protected readonly saving = this.store.saving$.asSignal();
  protected readonly isDeleted = this.store.isDeleted$.asSignal();
  protected readonly errors = new FormErrors(this.entry);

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

  protected save(event: Event): void {
    event.preventDefault();
    if (!this.errors.check()) return;
    this.store
      .save()
      // If the editor has closed by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.errors.showFailure(end.error));
  }

  protected remove(): void {
    if (confirm('Delete this entry for everyone?')) this.store.remove();
  }
}
