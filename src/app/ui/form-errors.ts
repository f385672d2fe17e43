import { computed, signal } from '@angular/core';
import type { FieldTree, ReadonlyFieldState } from '@angular/forms/signals';
import { formMessages, withFieldName, writeErrorMessage } from './error-message';
import { ruleMessage } from './rule-message';

/** The message at one field, for as long as it applies. */
type Message = () => string | undefined;

/**
 * What a form has to say after a try at saving: its own rules' messages, and the server's. Show
 * `at(name)` beside each field, and `general()`, which has whatever no `at` asks for.
 *
 * Nothing shows on leaving a field, since that would move the button that is being clicked.
 */
export class FormErrors<T extends object> {
  private readonly shown = signal({ fields: new Map<string, Message>(), general: '' });
  private readonly asked = new Set<string>();

  /** What concerns no field of this form, or empty. */
  readonly general = computed(() => this.shown().general);

  /** A form that saves nothing, such as a sign-in, passes `errorMessage` as `inWords`. */
  constructor(
    private readonly form: FieldTree<T>,
    private readonly inWords = writeErrorMessage,
  ) {}

  at(name: keyof T & string): string | undefined {
    this.asked.add(name);
    return this.shown().fields.get(name)?.();
  }

  /** Whether the form can be saved. If not, shows why, and moves to the first field at fault. */
  check(): boolean {
    const fields = new Map<string, Message>();
    const general = this.form()
      .errors()
      .map(({ message }) => message ?? 'Check the form.');
    for (const name of this.names()) {
      const text = messageOf(this.field(name));
      if (text === undefined) continue;
      if (this.isOnPage(name)) fields.set(name, () => messageOf(this.field(name)));
      else general.push(withFieldName({ path: [name], text }));
    }
    this.shown.set({ fields, general: general.join(' ') });
    this.form().errorSummary()[0]?.fieldTree().focusBoundControl();
    return !this.form().invalid();
  }

  /** Shows why a write failed. A message at a field goes when that field is changed. */
  showFailure(error: unknown): void {
    const names = this.names().filter((name) => this.isOnPage(name));
    const { fields, general } = formMessages(error, names);
    const lasting = [...fields].map(
      ([name, text]) => [name, this.untilChanged(name, text)] as const,
    );
    this.shown.set({
      fields: new Map(lasting),
      general: fields.size ? general : this.inWords(error),
    });
  }

  /** Moves to the first field that has a message. */
  focus(): void {
    const name = this.names().find((name) => this.shown().fields.get(name)?.());
    if (name !== undefined) this.field(name).focusBoundControl();
  }

  clear(): void {
    this.shown.set({ fields: new Map(), general: '' });
  }

  private untilChanged(name: string, text: string): Message {
    const refused = this.field(name).value();
    return () => (this.field(name).value() === refused ? text : undefined);
  }

  private isOnPage(name: string): boolean {
    return this.asked.has(name) && !this.field(name).hidden();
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
  return error && (error.message ?? ruleMessage(error, field.value()));
}
