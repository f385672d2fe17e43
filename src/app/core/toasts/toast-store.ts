import { Injectable } from '@angular/core';
import { createStore } from '@state';

export interface Toast {
  /** New each time, so that a screen reader announces a repeated message again. */
  readonly id: number;
  readonly text: string;
  /** `done` confirms an action. */
  readonly kind: 'error' | 'info' | 'done';
  /** Whether it goes by itself, after time to read it. */
  readonly passing: boolean;
}

const MAX_TOASTS = 4;

/** Messages that outlast the page that caused them. An error stays for as long as it is news. */
@Injectable({ providedIn: 'root' })
export class ToastStore {
  private readonly toasts = createStore<readonly Toast[]>([], { name: 'toasts' });
  private shown = 0;

  readonly toasts$ = this.toasts.asReadonly();

  show(text: string, kind: Toast['kind'] = 'info'): void {
    const added: Toast = { id: ++this.shown, text, kind, passing: kind === 'done' };
    this.toasts.update((toasts) =>
      [...toasts.filter((toast) => toast.text !== text), added].slice(-MAX_TOASTS),
    );
  }

  /** Says that the failures on show are behind the user, so that their toasts go. */
  outdateErrors(): void {
    this.toasts.update((toasts) =>
      toasts.map((toast) => (toast.kind === 'error' ? { ...toast, passing: true } : toast)),
    );
  }

  dismiss(toast: Toast): void {
    this.toasts.update((toasts) => toasts.filter((other) => other.id !== toast.id));
  }
}
