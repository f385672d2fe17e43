import { inject, InjectionToken } from '@angular/core';
import { BehaviorSubject, distinctUntilChanged, map, Observable } from 'rxjs';
import { OFFLINE_USER, OfflineUser } from '../runtime/outbox';
import { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { RESETS } from '../runtime/resets';

/** The one user of an app that names none. */
const WHOEVER: OfflineUser = { id: '', signedIn: true };

/** Whose calls and data this tab deals with. On the server, nobody's. */
export class Session {
  readonly #source = inject(OFFLINE_USER, { optional: true });
  readonly #owner = new Owner('Offline user');
  readonly #page = inject(PAGE);
  readonly #resets = inject(RESETS);
  readonly #user = new BehaviorSubject(this.#source || this.#page.isServer ? null : WHOEVER);

  /** Whether the app tells its users apart. */
  readonly hasUsers = !!this.#source;
  readonly user$ = this.#user.asObservable();
  readonly id$: Observable<string | undefined> = this.#user.pipe(
    map((user) => user?.id),
    distinctUntilChanged(),
  );

  /** Not in the constructor: the store that knows the user may itself have offline parts. */
  start(): void {
    if (!this.#source || this.#page.isServer) return;
    this.#owner.listen(this.#owner.inContext(this.#source), (user) => this.#user.next(user));
  }

  get id(): string | undefined {
    return this.#user.value?.id;
  }

  /** Whether a request could go out now, as this user's. */
  get connected(): boolean {
    return this.#page.online && !!this.#user.value?.signedIn;
  }

  /** Another tab may have signed in someone else, with a cookie that this one would send. */
  catchUp(): void {
    this.#resets.catchUp();
  }
}

export const SESSION = /* @__PURE__ */ new InjectionToken('Offline session', {
  factory: () => new Session(),
});
