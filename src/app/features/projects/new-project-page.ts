import { Component, computed, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, readonly, required } from '@angular/forms/signals';
import { Router, RouterLink } from '@angular/router';
import { newId } from '../../core/new-id';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { ProjectsStore } from './projects-store';
import { fileProblem } from './task-file';

@Component({
  selector: 'app-new-project-page',
  imports: [FormField, LabelledField, RouterLink, TextInput],
  host: { class: 'page' },
  templateUrl: './new-project-page.html',
  styles: `
    form {
      max-width: 36rem;
    }

    [type='file'] {
      padding-block: var(--space-2);
    }

    progress {
      flex: 1;
      accent-color: var(--accent);
    }
  `,
})
export class NewProjectPage {
  private readonly store = inject(ProjectsStore);
  private readonly router = inject(Router);
  private readonly destroyRef = inject(DestroyRef);

  private readonly fields = signal({ file: null as File | null, name: '' });
  /** The id lasts until something is edited, so trying again after a lost answer is safe. */
  private readonly entered = computed(() => ({ id: newId(), ...this.fields() }));

  protected readonly uploading = this.store.upload.pending$.asSignal();
  protected readonly percent = this.store.upload
    .progressFor()
    .select((part = 0) => Math.floor(100 * part))
    .asSignal();
  protected readonly project = form(this.fields, (path) => {
    required(path.name, { message: 'Enter the project name.' });
    readonly(path.name, { when: () => this.uploading() });
  });
  protected readonly errors = new FormErrors(this.project);
  protected readonly fileError = signal<string | undefined>(undefined);

  protected async choose(file: File | undefined): Promise<void> {
    this.project.file().value.set(file ?? null);
    this.errors.clear();
    this.fileError.set(file && (await fileProblem(file)));
    if (!file || this.fileError()) return;
    this.project.name().value.update((name) => name || file.name.replace(/\.\w+$/, ''));
  }

  protected async upload(): Promise<void> {
    const { id, name, file } = this.entered();
    this.fileError.set(await fileProblem(file ?? undefined));
    if (!file || this.fileError() || !this.errors.check()) return;
    this.store
      .upload({ id, name, file })
      // If the user has left by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        if (outcome.status === 'success') this.router.navigate(['/projects', id]);
      });
  }
}
