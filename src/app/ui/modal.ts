import {
  afterNextRender,
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  output,
  signal,
} from '@angular/core';

/**
 * Keeps a `<dialog>` open for as long as it is in the template, and then gives the focus back.
 * Escape only emits `dismiss`, so that the owner can ask first.
 */
@Directive({
  selector: 'dialog[appModal]',
  host: {
    class: 'modal',
    // Browsers let a page refuse only the first of two `cancel` events, but every key.
    '(keydown.escape)': 'escape($event)',
    '(cancel)': 'escape($event)',
    '(close)': 'open()',
  },
})
export class Modal {
  readonly dismiss = output();
  /** False until the first render: nothing in it can take the focus before that. */
  readonly isOpen = signal(false);

  private readonly dialog = inject<ElementRef<HTMLDialogElement>>(ElementRef).nativeElement;
  private returnTo: (HTMLElement | null | undefined)[] = [];

  constructor() {
    afterNextRender(() => {
      const opener = this.dialog.ownerDocument.activeElement as HTMLElement | null;
      // The opener may go meanwhile, as the button of a deleted row does.
      this.returnTo = [opener, opener?.closest<HTMLElement>('[tabindex="-1"]')];
      this.open();
      this.isOpen.set(true);
    });
    inject(DestroyRef).onDestroy(() =>
      queueMicrotask(() => this.returnTo.find((element) => element?.isConnected)?.focus()),
    );
  }

  protected open(): void {
    if (this.dialog.isConnected && !this.dialog.open) this.dialog.showModal();
  }

  protected escape(event: Event): void {
    if (event instanceof KeyboardEvent && event.isComposing) return;
    // A file input sends a `cancel` of its own.
    if (event.type === 'cancel' && event.target !== this.dialog) return;
    event.preventDefault();
    event.stopPropagation();
    this.dismiss.emit();
  }
}
