import {
  afterRenderEffect,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, required } from '@angular/forms/signals';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { UnsavedMark } from '../../ui/list/unsaved-mark';
import { Member } from './member';
import { TeamStore } from './team-store';

type Mode =
  { readonly is: 'showing' | 'confirming' } | { readonly is: 'renaming'; readonly from: string };

@Component({
  selector: 'app-member-row',
  imports: [FormField, LabelledField, TextInput, UnsavedMark],
  templateUrl: './member-row.html',
  styleUrl: './member-row.css',
})
export class MemberRow {
  readonly member = input.required<Member>();
  readonly editable = input(false);
  /** Emits just before the row goes, so that the page can take over the focus. */
  readonly removing = output();

  private readonly destroyRef = inject(DestroyRef);
  private readonly focusTarget = viewChild<ElementRef<HTMLElement>>('focusTarget');

  protected readonly members = inject(TeamStore).members;
  protected readonly initial = computed(() => [...this.member().name.trim()][0]);
  /** Undefined until the user first acts on the row. */
  protected readonly mode = signal<Mode | undefined>(undefined);
  protected readonly renamed = form(signal({ name: '' }), (path) => {
    required(path.name, { message: 'Enter the name.' });
  });
  protected readonly errors = new FormErrors(this.renamed);

  constructor() {
    // Each mode replaces the control that had the focus.
    afterRenderEffect(() => this.mode() && this.focusTarget()?.nativeElement.focus());
  }

  protected startRenaming(from: string, name: string): void {
    this.renamed().reset({ name });
    this.errors.clear();
    this.mode.set({ is: 'renaming', from });
  }

  /** While an IME composes, Escape is meant for that. */
  protected cancelOnEscape({ key, isComposing }: KeyboardEvent): void {
    if (key === 'Escape' && !isComposing) this.mode.set({ is: 'showing' });
  }

  protected rename(from: string): void {
    if (!this.errors.check()) return;
    const { name } = this.renamed().value();
    this.mode.set({ is: 'showing' });
    // Sending the old name would undo a rename that someone else has made meanwhile.
    if (name === from) return;
    this.members
      .update(this.member().id, { name })
      // If the row has gone by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status !== 'error') return;
        // After a failure the server may hold either name, so the next try is always sent.
        this.startRenaming('', name);
        this.errors.showFailure(outcome.error);
      });
  }

  protected remove(): void {
    this.mode.set(undefined);
    this.removing.emit();
    this.members.remove(this.member().id);
  }
}
