import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { cacheOnce, createCommand, createQuery, createStore, StateRegistry } from '@state';
import { pairwise } from 'rxjs';
import { Credentials, SampleAccount, User } from './user';

export const SESSION_URL = '/api/session';

/** Who is signed in. Whenever that person goes, for whatever reason, all their state goes too. */
@Injectable({ providedIn: 'root' })
export class AuthStore {
  private readonly http = inject(HttpClient);
  private readonly registry = inject(StateRegistry);
  private readonly router = inject(Router);

  private readonly leaving = createStore(false, { keepOnReset: true });
  private readonly session = createQuery({
    name: 'session',
    keepOnReset: true,
    fetch: () => this.http.get<User | null>(SESSION_URL),
  });

  /** Its `data` is undefined until the server has said whether anyone is signed in. */
  readonly session$ = this.session().select((state) => state);
  readonly user$ = this.session$.select(({ data }) => data ?? null);
  readonly isAdmin$ = this.user$.select((user) => user?.role === 'admin');
  /** True from the end of a sign-in until the user's page has closed. */
  readonly leaving$ = this.leaving.asReadonly();
  readonly sampleAccounts$ = this.http
    .get<SampleAccount[]>('/api/sample-accounts')
    .pipe(cacheOnce());

  readonly signIn = createCommand({
    run: (credentials: Credentials) => this.http.post<User>(SESSION_URL, credentials),
    concurrency: 'exhaust',
    onSuccess: (user) => {
      // Storage may hold the state of someone whose sign-in ran out while the app was closed.
      this.registry.resetAll();
      this.session().set(user);
    },
  });

  readonly signOut = createCommand({
    run: () => this.http.delete<void>(SESSION_URL),
    concurrency: 'exhaust',
    onSuccess: () => this.expire(),
  });

  constructor() {
    this.user$
      .select((user) => user?.id)
      .pipe(pairwise(), takeUntilDestroyed())
      .subscribe(([before]) => before && this.forgetUser());
  }

  expire(): void {
    this.session().set(null);
  }

  recheck(): void {
    this.session.invalidate();
  }

  private forgetUser(): void {
    this.leaving.set(true);
    this.registry.resetAll();
    // If another tab has signed in as someone else, the sign-in page sends them straight back.
    this.router
      .navigate(['/sign-in'], { queryParams: { next: this.router.url } })
      .finally(() => this.leaving.set(false));
  }
}
