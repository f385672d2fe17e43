import { computed, signal } from '@angular/core';
import type { FieldTree, ReadonlyFieldState } from '@angular/forms/signals';
import { formMessages, writeErrorMessage } from './error-message';

/** The message at one field, for as long as it applies. */
type Message = () => string | undefined;

/**
 * What a form has to say after a try at saving: its own rules' messages, and the server's. Show
 * `at(name)` for each field of the model, and `general()`.
 *
 * Nothing shows on leaving a field, since that would move the button that is being clicked.
 */
export class FormErrors<T extends object> {
  private readonly shown = signal({ fields: new Map<string, Message>(), general: '' });

  /** What concerns no field of this form, or empty. */
  readonly general = computed(() => this.shown().general);

  /** A form that saves nothing, such as a sign-in, passes `errorMessage` as `inWords`. */
  constructor(
    private readonly form: FieldTree<T>,
    private readonly inWords = writeErrorMessage,
  ) {}

  at(name: keyof T & string): string | undefined {
    return this.shown().fields.get(name)?.();
  }

  /** Whether the form can be saved. If not, shows why, and moves to the first field at fault. */
  check(): boolean {
    const faulty = this.names().filter((name) => this.field(name).invalid());
    const fields = new Map(faulty.map((name) => [name, () => messageOf(this.field(name))]));
    const general = this.form()
      .errors()
      .map(({ message }) => message ?? 'Check the form.');
    this.shown.set({ fields, general: general.join(' ') });
    this.form().errorSummary()[0]?.fieldTree().focusBoundControl();
    return !this.form().invalid();
  }

  /** Shows why a write failed. A message at a field goes when that field is changed. */
  showFailure(error: unknown): void {
    const { fields, general } = formMessages(error, this.names());
    const lasting = [...fields].map(
      ([name, text]) => [name, this.untilChanged(name, text)] as const,
    );
    this.shown.set({
      fields: new Map(lasting),
      general: fields.size ? general : this.inWords(error),
    });
  }

  clear(): void {
    this.shown.set({ fields: new Map(), general: '' });
  }

  private untilChanged(name: string, text: string): Message {
    const refused = this.field(name).value();
    return () => (this.field(name).value() === refused ? text : undefined);
  }

  private names(): string[] {
    return Object.entries(this.form().value()).flatMap(([name, value]) =>
      value === undefined ? [] : name,
    );
  }

  private field(name: string): ReadonlyFieldState<unknown> {
    return (this.form as unknown as Record<string, FieldTree<unknown>>)[name]();
  }
}

function messageOf(field: ReadonlyFieldState<unknown>): string | undefined {
  const errors = field.errorSummary();
  // Text that cannot be read leaves the value blank, which `required` objects to as well.
  const error = errors.find(({ kind }) => kind === 'parse') ?? errors.at(0);
  return error && (error.message ?? 'Check this value.');
}
