import { Component, computed, DestroyRef, inject, output, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField } from '@angular/forms/signals';
import { draftModel } from '@state';
import { formErrors } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';
import { ProjectNamesStore } from '../projects/project-names-store';
import { EditorStore } from './editor-store';
import { EntryFields, parseDuration } from './entry-fields';

const LABELS = { projectId: 'Project', day: 'Day', duration: 'Time', note: 'Note' };

@Component({
  selector: 'app-entry-editor',
  imports: [FormField, LabelledField],
  templateUrl: './entry-editor.html',
})
export class EntryEditor {
  readonly dismiss = output();

  private readonly destroyRef = inject(DestroyRef);

  protected readonly store = inject(EditorStore);
  protected readonly draft = this.store.draft;
  protected readonly entry = form(draftModel(this.draft));
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly dirty = this.draft.dirty$.asSignal();
  protected readonly canUndo = this.draft.canUndo$.asSignal();
  protected readonly canRedo = this.draft.canRedo$.asSignal();
  protected readonly saving = this.store.saving$.asSignal();
  protected readonly isDeleted = this.store.isDeleted$.asSignal();
  protected readonly errors = signal(formErrors(undefined));

  private readonly theirs = this.draft.saved$.asSignal();
  private readonly conflicting = this.draft.conflicts$.asSignal();
  protected readonly conflicts = computed(() =>
    (this.conflicting() as (keyof EntryFields)[]).map((field) => {
      const value = this.theirs()[field];
      const theirs = field === 'projectId' ? this.projects().get(value) : value;
      return { field, label: LABELS[field], theirs };
    }),
  );

  protected save(event: Event): void {
    event.preventDefault();
    const problems = this.problems();
    this.errors.set(problems);
    if (problems['day'] || problems['seconds']) return;
    this.store
      .save()
      // If the editor has closed by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.errors.set(formErrors(end.error)));
  }

  protected remove(): void {
    if (confirm('Delete this entry for everyone?')) this.store.remove();
  }

  /** What the server cannot see: text that never became a day or a number of seconds. */
  private problems(): Partial<Record<string, string>> {
    return {
      day: this.entry.day().invalid() ? 'Enter a real date.' : undefined,
      seconds: parseDuration(this.draft.value.duration)
        ? undefined
        : 'Enter hours and minutes, such as 1:30, from 0:00:01 to 24:00.',
    };
  }
}
