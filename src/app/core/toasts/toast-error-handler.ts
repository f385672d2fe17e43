import { HttpErrorResponse } from '@angular/common/http';
import { ErrorHandler, inject, Injectable } from '@angular/core';
import { isLoadFailure, writeErrorMessage } from '../../ui/error-message';
import { ToastStore } from './toast-store';

/** Tells the user of every failure that no page shows, such as a command that nobody watches. */
@Injectable()
export class ToastErrorHandler implements ErrorHandler {
  private readonly toasts = inject(ToastStore);
  private lastFault = '';

  handleError(error: unknown): void {
    if (!(error instanceof HttpErrorResponse) && !isLoadFailure(error)) {
      console.error(error);
      // A toast causes a render, so one for each fault in a template would never end.
      if (this.lastFault === String(error)) return;
      this.lastFault = String(error);
    }
    // Later, since a fault may come in mid-render, when signals must not be written.
    queueMicrotask(() => this.toasts.show(writeErrorMessage(error), 'error'));
  }
}
