import { Injectable } from '@angular/core';
import { createStore } from '@state';

export interface Toast {
  /** New each time, so that a screen reader announces a repeated message again. */
  readonly id: number;
  readonly text: string;
  /** `done` confirms an action, and goes by itself. */
  readonly kind: 'error' | 'info' | 'done';
}

const MAX_TOASTS = 4;

/** Messages that outlast the page that caused them. Most stay until they are dismissed. */
@Injectable({ providedIn: 'root' })
export class ToastStore {
  private readonly toasts = createStore<readonly Toast[]>([], { name: 'toasts' });
  private shown = 0;

  readonly toasts$ = this.toasts.asReadonly();

  show(text: string, kind: Toast['kind'] = 'info'): void {
    const id = ++this.shown;
    this.toasts.update((toasts) =>
      [...toasts.filter((toast) => toast.text !== text), { id, text, kind }].slice(-MAX_TOASTS),
    );
  }

  dismiss(toast: Toast): void {
    this.toasts.update((toasts) => toasts.filter((other) => other !== toast));
  }
}
