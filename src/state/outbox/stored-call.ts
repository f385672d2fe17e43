import type { ChannelHandler, NewCall } from '../runtime/outbox-channel';
import { storedKey } from '../values/stored-key';
import { newKey } from './idempotency';
import { plainCopy } from './plain-data';
import type { LogRecord } from './platform';

// The stored format. Every change to it needs a new name, and code that still reads the old.
export const FORMAT = 'outbox/1';

const LIVE = ['waiting', 'sending', 'refused', 'unconfirmed'] as const;
/** An ended call is kept for a while, so that every tab learns how it ended. */
const ENDED = ['done', 'discarded'] as const;

export interface StoredCall extends NewCall {
  readonly format: typeof FORMAT;
  readonly id: string;
  readonly user: string;
  readonly name: string;
  readonly version: number;
  readonly idempotent: boolean;
  /** Its place in the queue: the revision at which it was first stored. */
  readonly order: number;
  readonly madeAt: number;

  readonly state: (typeof LIVE)[number] | (typeof ENDED)[number];
  /** When it came into that state. */
  readonly since: number;
  /** Whether an attempt may have reached the server. */
  readonly tried: boolean;
  /** Whether `extra` has just been prepared for its first attempt. */
  readonly prepared?: boolean;
  /** How many attempts in a row have failed. */
  readonly failures: number;
  readonly failure?: Failure;
  readonly rest?: Rest;
  readonly answer?: { readonly value: unknown };
  /** The id that the server gave its row, if that is not `key`. */
  readonly keyAfter?: unknown;
}

export type LoggedCall = StoredCall & LogRecord;

/** What is kept of an error. */
export interface Failure {
  readonly message: string;
  readonly status?: number;
  readonly body?: unknown;
  /** Set if the outbox itself refused the call. */
  readonly ours?: true;
}

/** The wait after a failed attempt, from `since`. */
export interface Rest {
  /** Whether the other calls of its command or collection wait too. */
  readonly scope: 'call' | 'channel';
  /** Our own wait, in ms. It ends early when the network or the session is back. */
  readonly backoff: number;
  /** The ms that the server asked for, which nothing cuts short. */
  readonly asked: number;
  /** The revision at which the attempt began. */
  readonly attempt: number;
}

/** Says that ended calls up to this revision have been deleted. */
export interface Sweep extends LogRecord {
  readonly format: typeof FORMAT;
  readonly swept: number;
}

/** It throws if any part of the call cannot be stored. */
export function newCall(made: NewCall, handler: ChannelHandler, user: string): StoredCall {
  const { name, version = 1, idempotent = false } = handler;
  const now = Date.now();
  return {
    ...plainCopy(made),
    ...{ format: FORMAT, id: newKey(), user, name, version, idempotent },
    ...{ order: Infinity, madeAt: now, state: 'waiting', since: now, tried: false, failures: 0 },
  };
}

export function isLive(call: StoredCall): boolean {
  return call.state !== 'done' && call.state !== 'discarded';
}

export function isSweep(record: LogRecord): record is Sweep {
  const { format, swept } = record as Partial<Sweep>;
  return format === FORMAT && typeof swept === 'number';
}

export function isCall(record: LogRecord): record is LoggedCall {
  const call = record as LoggedCall;
  return (
    call.format === FORMAT &&
    [...LIVE, ...ENDED].includes(call.state) &&
    [call.id, call.user, call.name].every((field) => typeof field === 'string') &&
    [call.version, call.order, call.since, call.failures].every(Number.isFinite)
  );
}

/** The same for all calls that must go in order. */
export function laneOf({ name, key }: Pick<StoredCall, 'name' | 'key'>): string {
  return `${name} ${storedKey(key, `"${name}"`)}`;
}

export function inState(
  call: StoredCall,
  state: StoredCall['state'],
  more?: Partial<StoredCall>,
): StoredCall {
  return { ...call, state, since: Date.now(), rest: undefined, prepared: undefined, ...more };
}
