import { HttpClient } from '@angular/common/http'; // extra
import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import {
  batch,
  cacheOnce, // extra
  createCommand,
  createQuery,
  createStore,
  derive,
  Outbox,
  persist,
  StateRegistry,
} from '@state';
import { pairwise, skip, tap } from 'rxjs';
import { newId } from '../new-id';
import { SessionApi } from './session-api';
import { Credentials, LastSignIn, parseLastSignIn, User } from './user';
import { SampleAccount } from './user'; // extra

/**
 * Who is signed in. Their state goes when they sign out, or when someone else signs in. When their
 * session merely expires it stays, and they are asked to sign in again.
 */
@Injectable({ providedIn: 'root' })
export class AuthStore {
  private readonly api = inject(SessionApi);
  private readonly registry = inject(StateRegistry);
  private readonly router = inject(Router);

  /** What the server says. */
  private readonly session = createQuery({
    name: 'session',
    keepOnReset: true,
    fetch: () => this.api.read().pipe(tap({ error: () => this.assumeLastUser() })),
    pollInterval: ({ data }) => (data === undefined ? 5000 : 0),
  });
  /** Whose page this tab shows. */
  private readonly user = createStore<User | null>(null, { name: 'user', keepOnReset: true });
  /** Whose data this browser has stored. */
  private readonly lastSignIn = persist(createStore<LastSignIn | null>(null), {
    key: 'last-sign-in',
    version: 1,
    parse: parseLastSignIn,
    syncTabs: true,
  });
  private readonly leaving = createStore(false, { keepOnReset: true });

  /** Its `data` is undefined until the server has said whether anyone is signed in. */
  readonly session$ = this.session().asReadonly();
  /** It stays while the session has expired. */
  readonly user$ = this.user.asReadonly();
  readonly isAdmin$ = this.user.select((user) => user?.role === 'admin');
  /** `unconfirmed` is whoever signed in last, while the server is out of reach from the start. */
  readonly status$ = derive([this.user, this.session$], (user, { data }) => {
    if (!user) return 'signed out';
    if (data === undefined) return 'unconfirmed';
    return data?.id === user.id ? 'signed in' : 'expired';
  });
  /** For `provideOfflineUser`. */
  readonly offlineUser$ = derive(
    [this.user, this.status$],
    (user, status) => user && { id: user.id, signedIn: status === 'signed in' },
  );
  /** True from the end of a sign-in until the user's page has closed. */
  readonly leaving$ = this.leaving.asReadonly();
  /* extra */
  readonly sampleAccounts$ = inject(HttpClient)
    .get<SampleAccount[]>('/api/sample-accounts')
    .pipe(cacheOnce());
  /* /extra */

  readonly signIn = createCommand({
    run: (credentials: Credentials) => this.api.signIn(credentials),
    concurrency: 'exhaust',
    // Another tab may see the new cookie, and reset, before the answer is here.
    keepOnReset: true,
    onSuccess: (user) => {
      // What is stored under no name may be anyone's.
      if (this.holder() !== user.id) this.forgetUser();
      this.noteSignIn(user);
      this.session().set(user);
    },
  });

  readonly signOut = createCommand({
    run: () => this.api.signOut(),
    concurrency: 'exhaust',
    onSuccess: () => {
      this.session().set(null);
      this.forgetUser();
    },
  });

  constructor() {
    this.registry.resetByOtherTab$.pipe(takeUntilDestroyed()).subscribe(() => this.user.set(null));
    this.session$.pipe(takeUntilDestroyed()).subscribe(() => this.admit());
    this.user
      .pipe(pairwise(), takeUntilDestroyed())
      .subscribe(([before, now]) => before && !now && this.leave(before));
    this.lastSignIn.pipe(skip(1), takeUntilDestroyed()).subscribe(() => this.followOtherTabs());
    // Any tab may send this one's calls, and so be the only one to meet the 401.
    inject(Outbox, { optional: true })
      ?.calls$.select((calls) => calls.some(({ error }) => Object(error).status === 401))
      .pipe(takeUntilDestroyed())
      .subscribe((refused) => refused && this.status$.value === 'signed in' && this.recheck());
  }

  /** For when the API has refused the session. Nothing of the user's is dropped. */
  expire(): void {
    this.session().set(null);
  }

  recheck(): void {
    this.session.invalidate();
  }

  /** Lets in whoever the server names, once nothing is left of anyone else. */
  private admit(): void {
    const user = this.session$.value.data;
    if (!user || user === this.user.value || this.leaving.value) return;
    batch(() => {
      const before = this.user.value;
      const holder = this.holder();
      if (holder && holder !== user.id) this.forgetUser();
      if (!this.lastSignIn.value?.user) this.noteSignIn(user);
      // If the last user has just been reset, their page must close first.
      if (!before || this.user.value) this.user.set(user);
    });
  }

  /** Lets the app open offline, on what it has stored. The server still checks every request. */
  private assumeLastUser(): void {
    if (this.session$.value.data !== undefined || this.leaving.value) return;
    this.user.update((user) => user ?? this.lastSignIn.value?.user ?? null);
  }

  /** The id of the person whose state is here, if that is known. */
  private holder(): string | undefined {
    this.registry.catchUp();
    return this.user.value?.id ?? this.lastSignIn.value?.userId;
  }

  private forgetUser(): void {
    this.registry.resetAll({ everyTab: true });
    this.user.set(null);
  }

  private noteSignIn(user: User): void {
    this.lastSignIn.set({ id: newId(), userId: user.id, user });
  }

  /** Asks the server, if another tab has signed in someone whom this one has no session for. */
  private followOtherTabs(): void {
    const userId = this.lastSignIn.value?.userId;
    if (userId && userId !== this.session$.value.data?.id) this.recheck();
  }

  /** Closes the page, since its components hold state too. The sign-in page leads back to it. */
  private leave(user: User): void {
    batch(() => {
      this.leaving.set(true);
      // The reset is newer than the server's last word.
      if (this.session$.value.data?.id === user.id) this.session().set(null);
      this.followOtherTabs();
    });
    this.router.navigate(['/sign-in'], { queryParams: { next: this.router.url } }).finally(() => {
      this.leaving.set(false);
      this.admit();
    });
  }
}
