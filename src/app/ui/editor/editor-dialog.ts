import {
  afterRenderEffect,
  Component,
  computed,
  effect,
  ElementRef,
  input,
  OnDestroy,
  OnInit,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { ConfirmDialog } from '../confirm-dialog';
import { errorMessage } from '../error-message';
import { Icon } from '../icon';
import { Modal } from '../modal';
import { RowEditor } from './row-editor';
import { guardEdits } from './unsaved-edits';

/** Shows the fields that it wraps in a dialog, with Save and Cancel. It asks before edits are lost. */
@Component({
  selector: 'app-editor-dialog',
  imports: [ConfirmDialog, Icon, Modal],
  templateUrl: './editor-dialog.html',
})
export class EditorDialog<Row, Fields extends object> implements OnInit, OnDestroy {
  readonly editor = input.required<RowEditor<Row, Fields>>();
  /** What a row is, as in "New book". */
  readonly what = input.required<string>();
  /** Asks to be taken out of the page, and tells whether it has saved. */
  readonly closed = output<boolean>();

  protected readonly status = computed(() => this.editor().status());
  protected readonly heading = computed(
    () => `${this.editor().isNew() ? 'New' : 'Edit'} ${this.what()}`,
  );
  protected readonly loadFailure = computed(() => errorMessage(this.editor().loadError()));
  /** Set while the user is asked whether to discard. */
  protected readonly question = signal<((discard: boolean) => void) | undefined>(undefined);

  private readonly fields = viewChild.required<ElementRef<HTMLElement>>('fields');
  private readonly submit = viewChild.required<ElementRef<HTMLElement>>('submit');
  private readonly modal = viewChild.required(Modal);
  private hasTried = false;

  constructor() {
    const isUnsaved = computed(() => this.editor().isUnsaved());
    guardEdits(isUnsaved, () => this.ask());
    effect(() => this.status() === 'saved' && untracked(() => this.closed.emit(true)));
    afterRenderEffect(() => {
      if (this.modal().isOpen() && this.status() === 'editing') untracked(() => this.focusField());
    });
  }

  ngOnInit(): void {
    this.editor().load();
  }

  ngOnDestroy(): void {
    // A navigation may be waiting for the answer, and nothing is left to lose.
    this.question()?.(true);
  }

  protected save(): void {
    if (this.status() !== 'editing') return;
    this.hasTried = true;
    this.editor().save();
    // The fields are about to be disabled, which would drop the focus.
    if (this.status() === 'saving') this.submit().nativeElement.focus();
  }

  protected cancel(): void {
    if (!this.editor().isUnsaved()) return this.closed.emit(false);
    this.question.set((discard) => discard && this.closed.emit(false));
  }

  protected answer(discard: boolean): void {
    const question = this.question();
    this.question.set(undefined);
    question?.(discard);
  }

  private ask(): Promise<boolean> {
    return new Promise((resolve) => this.question.set(resolve));
  }

  private focusField(): void {
    if (this.hasTried) return this.editor().errors.focus();
    this.fields().nativeElement.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }
}
