import { HttpErrorResponse, HttpEvent, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { catchError, Observable, switchMap } from 'rxjs';
import { Grant, SessionApi } from './session-api';

/**
 * Sends the access token to the API. After a 401 it renews the token, and sends the request once
 * more. It goes after `authInterceptor`, which then sees only a 401 that no new token could cure.
 */
export const bearerInterceptor: HttpInterceptorFn = (request, next) => {
  const api = inject(SessionApi);
  if (!api.covers(request.url)) return next(request);

  const send = (grant: Grant | null): Observable<HttpEvent<unknown>> =>
    next(
      grant
        ? request.clone({ setHeaders: { Authorization: `Bearer ${grant.accessToken}` } })
        : request,
    );

  const used = api.grant;
  return send(used).pipe(
    catchError((error: unknown) => {
      if (!(error instanceof HttpErrorResponse) || error.status !== 401) throw error;
      return api.renew(used).pipe(
        switchMap((fresh) => {
          // One user's request must never go out as another's.
          if (!fresh || (used && used.user.id !== fresh.user.id)) throw error;
          return send(fresh);
        }),
      );
    }),
  );
};
