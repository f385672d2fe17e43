import { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { batch, createStore, persist, StateRegistry } from '@state';
import { defer, first, retry } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class TokenStore {
  private readonly registry = inject(StateRegistry);
  // The id says whose data the browser holds. The token stays in memory.
  private readonly session = persist(createStore({ userId: '', token: '' }), {
    key: 'session',
    version: 1,
    pick: ['userId'],
    syncTabs: true,
  });

  readonly token$ = this.session.select(({ token }) => token);
  /** While this is true, show a sign-in form over the page. */
  readonly expired$ = this.session.select(({ userId, token }) => !!userId && !token);

  signIn(userId: string, token: string): void {
    batch(() => {
      this.registry.catchUp();
      if (userId !== this.session.value.userId) this.registry.resetAll({ everyTab: true });
      this.session.set({ userId, token });
    });
  }

  signOut(): void {
    this.registry.resetAll({ everyTab: true });
  }

  /** A slow refusal may be about a token that has been replaced since. */
  expire(token: string): void {
    if (token === this.token$.value) this.session.patch({ token: '' });
  }
}

export const bearerInterceptor: HttpInterceptorFn = (request, next) => {
  if (!request.url.startsWith('/api/')) return next(request);
  const tokens = inject(TokenStore);
  let sent = '';
  return defer(() => {
    sent = tokens.token$.value;
    return next(
      sent ? request.clone({ setHeaders: { Authorization: `Bearer ${sent}` } }) : request,
    );
  }).pipe(
    retry({
      delay: (error) => {
        if (error.status !== 401) throw error;
        tokens.expire(sent);
        if (request.method !== 'GET') throw error;
        return tokens.token$.pipe(first(Boolean));
      },
    }),
  );
};
