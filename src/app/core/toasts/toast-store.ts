import { Injectable } from '@angular/core';
import { createStore } from '@state';

export interface Toast {
  readonly text: string;
  readonly kind: 'error' | 'info';
}

const MAX_TOASTS = 4;

/** Messages that outlast the page that caused them. They stay until they are dismissed. */
@Injectable({ providedIn: 'root' })
export class ToastStore {
  private readonly toasts = createStore<readonly Toast[]>([], { name: 'toasts' });

  readonly toasts$ = this.toasts.asReadonly();

  show(text: string, kind: Toast['kind'] = 'info'): void {
    this.toasts.update((toasts) =>
      [...toasts.filter((toast) => toast.text !== text), { text, kind }].slice(-MAX_TOASTS),
    );
  }

  dismiss(toast: Toast): void {
    this.toasts.update((toasts) => toasts.filter((other) => other !== toast));
  }
}
