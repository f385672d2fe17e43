import { Component, inject, ViewContainerRef } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { first, switchMap } from 'rxjs';
import { AuthStore } from '../../core/auth/auth-store';

/** Adds the sign-in dialog when a session first expires, so that no first page pays for its code. */
@Component({ selector: 'app-sign-in-prompt', template: '' })
export class SignInPrompt {
  constructor() {
    const place = inject(ViewContainerRef);
    inject(AuthStore)
      .status$.pipe(
        first((status) => status === 'expired'),
        switchMap(() => import('./sign-in-dialog')),
        takeUntilDestroyed(),
      )
      .subscribe(({ SignInDialog }) => place.createComponent(SignInDialog));
  }
}
