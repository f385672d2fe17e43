import {
  Directive,
  effect,
  ElementRef,
  inject,
  input,
  linkedSignal,
  model,
  output,
  signal,
} from '@angular/core';
import { FormValueControl, transformedValue } from '@angular/forms/signals';
import { LabelledField } from '../labelled-field';

/** What a text means, with a `note` if that is not obvious, or else why it cannot be read. */
export type Reading<T> =
  | { readonly value: T; readonly note?: string; readonly problem?: undefined }
  | { readonly value?: undefined; readonly note?: undefined; readonly problem: string };

/**
 * An input that keeps what was typed apart from what it means. A bare `[formField]` writes the
 * value back at each key, so that 12.50 with two Backspaces loses its point, and the caret jumps.
 *
 * A kind of field extends this with `blank`, `parse` and `format`, and is bound by `[formField]`.
 */
@Directive({
  host: {
    '(input)': 'read()',
    '(blur)': 'leave()',
    '(compositionstart)': 'composing.set(true)',
    '(compositionend)': 'read(); composing.set(false)',
  },
})
export abstract class TypedInput<T> implements FormValueControl<T> {
  readonly value = model<T>(undefined as T);
  readonly touch = output();
  /** Taken so that it is not set on the element, where it would cut pasted text short unseen. */
  readonly maxLength = input<number>();

  protected readonly element = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
  protected readonly composing = signal(false);

  private readonly note = linkedSignal({ source: this.value, computation: () => '' });
  private readonly text = transformedValue(this.value, {
    format: (value) => (value === null || value === undefined ? '' : this.format(value)),
    parse: (text: string) => {
      // Blank while it cannot be read: the last value that could be is not what the user means.
      const { value = this.blank, problem } = this.readingOf(text);
      return { value, error: problem ? { kind: 'parse', message: problem } : undefined };
    },
  });

  /** The value of an empty field. */
  protected abstract readonly blank: T;
  /** Is given trimmed text, never empty. It must read back whatever `format` writes. */
  protected abstract parse(text: string): Reading<T>;
  protected abstract format(value: NonNullable<T>): string;

  constructor() {
    const field = inject(LabelledField, { optional: true });
    effect(() => field?.note.set(this.note()));
    effect(() => this.composing() || this.show(this.text()));
  }

  protected typed(): string {
    return this.element.value;
  }

  protected read(): void {
    const text = this.typed();
    if (text === this.text()) return;
    this.text.set(text);
    this.note.set(this.readingOf(text).note ?? '');
  }

  /** Tidies the text, which shows how it was read. */
  protected leave(): void {
    this.read();
    // Going to another window blurs too, but the user comes back to the same caret.
    if (this.hasCaret()) return;
    this.touch.emit();
    const value = this.value();
    if (value === null || value === undefined || this.text.parseErrors().length) return;
    if (this.text() !== this.format(value)) this.text.set(this.format(value));
  }

  /** Writes only what did not come from the keyboard, such as an undo. */
  private show(text: string): void {
    if (text === this.typed()) return;
    const { selectionStart: start, selectionEnd: end, value: before } = this.element;
    this.element.value = text;
    if (this.hasCaret() && start !== null && start < before.length) {
      this.element.setSelectionRange(start, end === before.length ? text.length : end);
    }
  }

  private hasCaret(): boolean {
    return this.element.ownerDocument.activeElement === this.element;
  }

  private readingOf(text: string): Reading<T> {
    return /^[\s\p{Cf}]*$/u.test(text) ? { value: this.blank } : this.parse(text.trim());
  }
}
