import { Component, computed, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router, RouterLink } from '@angular/router';
import { newId } from '../../core/new-id';
import { formErrors } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';
import { fileProblem } from './task-file';
import { UploadStore } from './upload-store';

@Component({
  selector: 'app-new-project-page',
  imports: [LabelledField, RouterLink],
  providers: [UploadStore],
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
  private readonly store = inject(UploadStore);
  private readonly router = inject(Router);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly name = signal('');
  protected readonly file = signal<File | undefined>(undefined);
  protected readonly errors = signal(formErrors(undefined));
  protected readonly percent = this.store.percent$.asSignal();

  /** The id lasts until something is edited, so trying again after a lost answer is safe. */
  private readonly entered = computed(() => ({
    id: newId(),
    name: this.name(),
    file: this.file(),
  }));

  protected async choose(file: File | undefined): Promise<void> {
    this.file.set(file);
    const problem = file && (await fileProblem(file));
    this.errors.set({ file: problem });
    if (file && !problem) this.name.update((name) => name || file.name.replace(/\.\w+$/, ''));
  }

  protected async upload(): Promise<void> {
    const { id, name, file } = this.entered();
    const problem = await fileProblem(file);
    this.errors.set({ file: problem });
    if (!file || problem) return;
    this.store
      .upload({ id, name, file })
      // If the user has left by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.set(formErrors(outcome.error));
        if (outcome.status === 'success') this.router.navigate(['/projects', outcome.value.id]);
      });
  }
}
