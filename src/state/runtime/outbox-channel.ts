import { InjectionToken } from '@angular/core';
import type { Observable } from 'rxjs';
import type { StateStream } from '../stream/state-stream';
import type { OutboxCall } from './outbox';
import type { Owner } from './owner';
import type { Eventual } from './request';

// How a command or a collection works with the outbox. Each has a channel, known by its name.

/** The outcome of a call that is stored, and has to wait. The outbox answers for it from then on. */
export interface Queued {
  readonly status: 'queued';
}

/** An `Outcome`, or `queued`. */
export type OfflineOutcome<R> =
  | { readonly status: 'success'; readonly value: R }
  | { readonly status: 'error'; readonly error: unknown }
  | { readonly status: 'cancelled' }
  | Queued;

export interface OutboxSettings {
  /**
   * Says that a repeat does no harm, or that the server honours `idempotencyHeader()`. Otherwise a
   * call that may have arrived is not sent again: the user decides.
   */
  readonly idempotent?: boolean;
  /** Raise it when the shape of the calls changes. 1 unless set. */
  readonly version?: number;
  /** Upgrades the argument of a call that an earlier version stored. */
  readonly migrate?: (arg: unknown, fromVersion: number) => unknown;
  /** After how many ms of silence an attempt counts as failed. A minute unless set. */
  readonly timeout?: number;
}

/** What is stored of a call. All of it must be plain data. */
export interface NewCall extends Pick<OutboxCall, 'key' | 'action' | 'label' | 'arg'> {
  /** Whatever else the channel needs, to show or send the call. */
  readonly extra?: unknown;
}

export interface ChannelCall extends NewCall, Pick<OutboxCall, 'id' | 'error'> {
  /** `gone`: it was discarded, or is no longer this tab's to show. */
  readonly status: OutboxCall['status'] | 'done' | 'gone';
  /** Whether an attempt may have reached the server. */
  readonly tried: boolean;
  /** The server's answer. It is missing in other tabs if it was not plain data. */
  readonly answer?: { readonly value: unknown };
  readonly keyAfter?: unknown;
}

/** What a command or a collection does for the outbox. */
export interface ChannelHandler extends OutboxSettings {
  readonly name: string;
  readonly owner: Owner;
  /** The state of the writes that could not be stored, and so run the ordinary way. */
  readonly ordinary: WriteStatus;
  /** Gives a new `extra` before the first attempt. It is stored, so that all attempts are alike. */
  prepare?(call: ChannelCall): Observable<unknown> | undefined;
  send(call: ChannelCall): Eventual<unknown>;
  /** The key by which later calls must go, if the answer has given the row another id. */
  keyAfter?(call: ChannelCall, answer: unknown): unknown;
  /** The key that has taken the place of one which was asked about earlier. */
  keyNow?(key: unknown): unknown;
  /** These calls are new, have changed or have ended, in whichever tab. It runs in a batch. */
  show(calls: readonly ChannelCall[]): void;
  /** No call of this channel is being sent: the time to reload what they have outdated. */
  rest(): void;
}

/** The streams that a command and a collection have in common. */
export interface WriteStatus {
  readonly pending$: StateStream<boolean>;
  readonly error$: StateStream<unknown>;
  pendingFor(key: unknown): StateStream<boolean>;
  errorFor(key: unknown): StateStream<unknown>;
  clearError(key?: unknown): void;
}

export interface Channel {
  readonly status: WriteStatus;
  /** Emits once the handler has been shown all that other tabs have stored by now. */
  readonly caughtUp$: Observable<unknown>;
  /** Shows the call at once, and stores it. If it cannot be stored, `ordinary` runs in its place. */
  add<R>(
    call: NewCall,
    ordinary: () => Observable<OfflineOutcome<R>>,
  ): Observable<OfflineOutcome<R>>;
}

/** The hook that `provideOffline()` fills. */
export const CHANNELS = /* @__PURE__ */ new InjectionToken<(handler: ChannelHandler) => Channel>(
  'Outbox channels',
);
