import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { StateRegistry } from '@state';
import { catchError, map, Observable, of, shareReplay, tap } from 'rxjs';
import { Credentials, User } from './user';

/** Only addresses under this one are given the token. */
const API_URL = '/api/';
const SESSION_URL = `${API_URL}session`;
const REFRESH_URL = `${API_URL}session/refresh`;

/** What the server answers to a sign-in or a refresh. */
export interface Grant {
  readonly user: User;
  readonly accessToken: string;
}

/**
 * The requests of a sign-in with tokens. Change them to suit your server. The access token stays in
 * memory, and the refresh token in a cookie that scripts cannot read.
 */
@Injectable({ providedIn: 'root' })
export class SessionApi {
  private readonly http = inject(HttpClient);
  private readonly document = inject(DOCUMENT);
  private current: Grant | null = null;
  private refresh$?: Observable<Grant | null>;

  constructor() {
    inject(StateRegistry)
      .resetByOtherTab$.pipe(takeUntilDestroyed())
      .subscribe(() => this.keep(null));
  }

  get grant(): Grant | null {
    return this.current;
  }

  /** Whether a request to this address depends on the sign-in. */
  covers(url: string): boolean {
    const { baseURI, location } = this.document;
    if (url === SESSION_URL || url === REFRESH_URL || !URL.canParse(url, baseURI)) return false;
    return new URL(url, baseURI).href.startsWith(new URL(API_URL, location.href).href);
  }

  /** Who is signed in, or null if nobody is. */
  read(): Observable<User | null> {
    return this.renew(this.current).pipe(map((grant) => grant?.user ?? null));
  }

  signIn(credentials: Credentials): Observable<User> {
    return this.http.post<Grant>(SESSION_URL, credentials).pipe(
      tap((grant) => this.keep(grant)),
      map(({ user }) => user),
    );
  }

  signOut(): Observable<void> {
    return this.http.delete<void>(SESSION_URL).pipe(tap(() => this.keep(null)));
  }

  /** The grant that follows `old`, or null if the sign-in is over. Callers share one refresh. */
  renew(old: Grant | null): Observable<Grant | null> {
    if (!this.refresh$ && old !== this.current) return of(this.current);
    this.refresh$ ??= this.refresh();
    return this.refresh$;
  }

  private refresh(): Observable<Grant | null> {
    // A sign-in or a sign-out in the meantime is newer than this answer.
    const settle = (grant: Grant | null): void => {
      if (this.refresh$ === refresh$) this.keep(grant);
    };
    const refresh$ = this.http.post<Grant>(REFRESH_URL, null, { timeout: 30_000 }).pipe(
      catchError((error: HttpErrorResponse) => {
        if ([400, 401, 403].includes(error.status)) return of(null);
        throw error;
      }),
      tap({ next: settle, error: () => settle(this.current) }),
      map(() => this.current),
      // It goes on when its callers leave, as the server may have spent the refresh token.
      shareReplay({ bufferSize: 1, refCount: false }),
    );
    return refresh$;
  }

  private keep(grant: Grant | null): void {
    this.current = grant;
    this.refresh$ = undefined;
  }
}
