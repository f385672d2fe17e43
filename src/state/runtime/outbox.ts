import { inject, InjectionToken, Provider, ProviderToken } from '@angular/core';
import type { Observable } from 'rxjs';
import type { StateStream } from '../stream/state-stream';

// What the rest of an app sees of the outbox. It costs nothing: the work is in `outbox/`.

/** A write that the server has not taken yet. */
export interface OutboxCall {
  /** Also its idempotency key. */
  readonly id: string;
  /** The name of its command or collection. */
  readonly name: string;
  /** Calls with one key depend on each other. For a collection, it is the row's id. */
  readonly key?: unknown;
  /** Which write of a collection it is. */
  readonly action?: 'create' | 'update' | 'remove';
  /** What the user knows it by, if the `label` option says. */
  readonly label?: string;
  /** What was entered: a command's argument, a new row's fields, or an edit's changes. */
  readonly arg: unknown;
  readonly madeAt: number;
  /**
   * `refused`, `unconfirmed` (it may have arrived, and a repeat is not safe) and `unreadable` (it is
   * from another version of the app) stay as they are until the user acts.
   */
  readonly status: 'waiting' | 'sending' | 'refused' | 'unconfirmed' | 'unreadable';
  /** Why its last attempt failed. */
  readonly error?: unknown;
}

export interface OutboxSummary {
  /** How many calls are waiting or being sent. */
  readonly waiting: number;
  /** How many need the user to decide. */
  readonly stuck: number;
  /** How many stored records are damaged, or in a format that this build does not know. */
  readonly damaged: number;
  /** Set while calls cannot be stored, and so run as ordinary commands. */
  readonly storage?: 'blocked' | 'full';
}

/**
 * The current user's unsent writes, from all tabs. `provideOffline()` provides it.
 *
 * @example
 * protected readonly calls = inject(Outbox).calls$.asSignal();
 */
export abstract class Outbox {
  /** In call order. */
  abstract readonly calls$: StateStream<readonly OutboxCall[]>;
  abstract readonly summary$: StateStream<OutboxSummary>;
  /** Sends a refused or unconfirmed call again. With no id, it ends the wait after a failure. */
  abstract retry(id?: string): void;
  /** Drops these calls, except one that is being sent. It also works after their user has left. */
  abstract discard(...ids: string[]): void;
}

/** The outbox itself could not take a call, or go on with it. Its message is written for the user. */
export class OutboxError extends Error {}

/** Whose calls and cached data the app shows. */
export interface OfflineUser {
  readonly id: string;
  /** False while their session has expired, or is not yet confirmed. Nothing is sent then. */
  readonly signedIn: boolean;
}

export const OFFLINE_USER = /* @__PURE__ */ new InjectionToken<
  () => Observable<OfflineUser | null>
>('Offline user');

/**
 * Says whom offline calls and data belong to. `user` runs in an injection context. With no network,
 * it should emit whoever signed in last.
 *
 * @example
 * provideOfflineUser(() => inject(AuthStore).offlineUser$)
 */
export function provideOfflineUser(user: () => Observable<OfflineUser | null>): Provider {
  return { provide: OFFLINE_USER, useValue: user };
}

/** Injects something that `provideOffline()` provides. */
export function injectOffline<T>(token: ProviderToken<T>, name: string): T {
  const found = inject(token, { optional: true });
  if (found) return found;
  throw new Error(`"${name}" works offline, which needs provideOffline() in the app's providers.`);
}
