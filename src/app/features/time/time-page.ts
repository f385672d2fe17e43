import { afterRenderEffect, Component, ElementRef, inject, viewChild } from '@angular/core';
import { QueryView } from '../../ui/query-view';
import { ProjectNamesStore } from '../projects/project-names-store';
import { EditorStore } from './editor-store';
import { EntryEditor } from './entry-editor';
import { EntryTable } from './entry-table';
import { TimerCard } from './timer-card';

@Component({
  selector: 'app-time-page',
  imports: [EntryEditor, EntryTable, QueryView, TimerCard],
  host: { class: 'page', '(window:beforeunload)': 'warnIfDirty($event)' },
  template: `
    <div>
      <h1>Time</h1>
      <p class="muted">Run the timer, and see what the team has logged.</p>
    </div>
    @if (projects().status === 'error') {
      <app-query-view what="the projects" [state]="projects()" (retry)="projectNames.reload()" />
    }
    <app-timer-card />
    <app-entry-table />
    <dialog #dialog class="card" aria-labelledby="editor-heading" (close)="closed(dialog)">
      @if (editing()) {
        <app-entry-editor (dismiss)="closeEditor()" />
      }
    </dialog>
  `,
  styles: `
    dialog {
      width: 32rem;
      color: inherit;
    }

    dialog::backdrop {
      background: rgb(0 0 0 / 50%);
    }
  `,
})
export class TimePage {
  private readonly editor = inject(EditorStore);
  private readonly table = viewChild.required(EntryTable);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  protected readonly projectNames = inject(ProjectNamesStore);
  protected readonly projects = this.projectNames.projects$.asSignal();
  protected readonly editing = this.editor.isOpen$.asSignal();

  constructor() {
    afterRenderEffect(() => {
      const dialog = this.dialog().nativeElement;
      if (this.editing()) dialog.showModal();
      else dialog.close();
    });
  }

  /** Asks first if that would lose edits, and says whether it closed. */
  closeEditor(): boolean {
    if (this.editor.draft.dirty$.value && !confirm('Discard your unsaved changes?')) return false;
    this.editor.close();
    return true;
  }

  protected closed(dialog: HTMLDialogElement): void {
    if (dialog.open) return;
    // Escape cannot always be prevented, so the dialog comes back if the user wants to stay.
    if (!this.closeEditor()) dialog.showModal();
    // The focus returns to the row by itself, unless the row has gone.
    else if (document.activeElement === document.body) this.table().focus();
  }

  protected warnIfDirty(event: Event): void {
    if (this.editor.draft.dirty$.value) event.preventDefault();
  }
}
