import { HttpErrorResponse, HttpEvent, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { catchError, first, Observable, switchMap, throwError } from 'rxjs';
import { AuthStore } from './auth-store';
import { SessionApi } from './session-api';

const NOT_SAVED = { message: 'Your sign-in had expired, so this was not saved.' };

/**
 * Takes a 401 for an expired session. A read then waits, and goes again once the same user is back.
 * A write fails, and is the user's to repeat.
 */
export const authInterceptor: HttpInterceptorFn = (request, next) => {
  if (!inject(SessionApi).covers(request.url)) return next(request);
  const auth = inject(AuthStore);

  const send = (): Observable<HttpEvent<unknown>> => {
    const session = auth.session$.value.data;
    return next(request).pipe(
      catchError((error: unknown) => {
        if (!isRefusal(error)) throw error;
        // A slow refusal says nothing of a session that has begun since.
        if (auth.session$.value.data === session) auth.expire();
        return request.method === 'GET' ? sendOnReturn(error) : throwError(() => inOurWords(error));
      }),
    );
  };

  const sendOnReturn = (refusal: HttpErrorResponse): Observable<HttpEvent<unknown>> =>
    auth.status$.pipe(
      first((status) => status !== 'expired'),
      switchMap((status) => (status === 'signed in' ? send() : throwError(() => refusal))),
    );

  // After a reset, the open page loads afresh. Held back, those requests are cancelled as it closes.
  return auth.leaving$.pipe(
    first((leaving) => !leaving),
    switchMap(send),
  );
};

function isRefusal(error: unknown): error is HttpErrorResponse {
  return error instanceof HttpErrorResponse && error.status === 401;
}

/** The message is still on the form after the user has signed in again, so it must hold then too. */
function inOurWords({ status, headers, url }: HttpErrorResponse): HttpErrorResponse {
  return new HttpErrorResponse({ status, headers, url: url ?? undefined, error: NOT_SAVED });
}
