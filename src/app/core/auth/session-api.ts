import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';
import { Credentials, User } from './user';

const SESSION_URL = '/api/session';

/** The requests of a sign-in that lives in a cookie. Change them to suit your server. */
@Injectable({ providedIn: 'root' })
export class SessionApi {
  private readonly http = inject(HttpClient);

  /** Whether a request to this address depends on the sign-in. */
  covers(url: string): boolean {
    return url.startsWith('/api/') && url !== SESSION_URL;
  }

  /** Who is signed in, or null if nobody is. */
  read(): Observable<User | null> {
    return this.http.get<User | null>(SESSION_URL);
  }

  signIn(credentials: Credentials): Observable<User> {
    return this.http.post<User>(SESSION_URL, credentials);
  }

  signOut(): Observable<void> {
    return this.http.delete<void>(SESSION_URL);
  }
}
