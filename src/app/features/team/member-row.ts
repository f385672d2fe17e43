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
import { formErrors } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';
import { Member } from './member';
import { TeamStore } from './team-store';

type Mode =
  | { readonly is: 'showing' | 'confirming' }
  | { readonly is: 'renaming'; readonly name: string; readonly error?: string };

@Component({
  selector: 'app-member-row',
  imports: [LabelledField],
  templateUrl: './member-row.html',
  styleUrl: './member-row.css',
})
export class MemberRow {
  readonly member = input.required<Member>();
  readonly editable = input(false);
  /** Emits just before the row goes, so that the page can take over the focus. */
  readonly removing = output();

  private readonly store = inject(TeamStore);
  private readonly destroyRef = inject(DestroyRef);
  private readonly focusTarget = viewChild<ElementRef<HTMLElement>>('focusTarget');

  protected readonly initial = computed(() => [...this.member().name.trim()][0]);
  /** Undefined until the user first acts on the row. */
  protected readonly mode = signal<Mode | undefined>(undefined);

  constructor() {
    // Each mode replaces the control that had the focus.
    afterRenderEffect(() => this.mode() && this.focusTarget()?.nativeElement.focus());
  }

  protected rename(name: string): void {
    this.mode.set({ is: 'showing' });
    this.store
      .rename({ id: this.member().id, name })
      // If the row has gone by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status !== 'error') return;
        const errors = formErrors(outcome.error);
        this.mode.set({ is: 'renaming', name, error: errors['name'] ?? errors['form'] });
      });
  }

  protected remove(): void {
    this.mode.set(undefined);
    this.removing.emit();
    this.store.remove(this.member().id);
  }
}
