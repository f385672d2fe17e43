import { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { first, switchMap, tap } from 'rxjs';
import { AuthStore, SESSION_URL } from './auth-store';

/** Ends the sign-in when the API answers 401. */
export const authInterceptor: HttpInterceptorFn = (request, next) => {
  if (request.url === SESSION_URL || !request.url.startsWith('/api/')) return next(request);
  const auth = inject(AuthStore);
  // After a reset, the open page loads afresh. Held back, those requests are cancelled as it closes.
  return auth.leaving$.pipe(
    first((leaving) => !leaving),
    switchMap(() => next(request)),
    tap({
      error: (error) => error instanceof HttpErrorResponse && error.status === 401 && auth.expire(),
    }),
  );
};
