import { HttpErrorResponse } from '@angular/common/http';
import { TimeoutError } from 'rxjs';
import { isBug, isTransient, retryAfter } from '../runtime/failures';
import { OutboxError } from '../runtime/outbox';
import { backoff } from '../runtime/retry';
import { plainCopy } from './plain-data';
import { Failure, inState, LoggedCall, Rest, StoredCall } from './stored-call';

/** Answers that say "not now", from a server that has not acted on the request. */
const NOT_ACTED = [401, 408, 429];

/** The original errors and answers, for this tab. Other tabs get what could be stored of them. */
const originals = /* @__PURE__ */ new WeakMap<object, unknown>();

/** What becomes of a call that the server took. */
export function afterSuccess(call: LoggedCall, value: unknown, keyAfter: unknown): StoredCall {
  const copy = tryCopy(value);
  // An answer with no `value` is one that could not be stored.
  const answer = (copy ?? {}) as { value: unknown };
  originals.set(answer, { value });
  return inState(call, 'done', { answer, keyAfter, failure: undefined });
}

/**
 * What becomes of a call whose attempt failed. `doubt` says whether an earlier attempt may have
 * arrived, and `sent` whether this one got as far as its request.
 */
export function afterFailure(
  call: LoggedCall,
  error: unknown,
  { doubt, sent }: { doubt: boolean; sent: boolean },
): StoredCall {
  const status = statusOf(error);
  const asked = retryAfter(error);
  const failed = { failure: failureOf(error), failures: call.failures + 1 };
  const isNotNow = NOT_ACTED.includes(status) || (asked > 0 && [409, 503].includes(status));
  const mayPass = isNotNow || isTransient(error) || error instanceof TimeoutError;
  // A fault in reading the answer says nothing of what the server did.
  const isUnclear = isBug(error) || (status >= 200 && status < 400);

  if (!mayPass) {
    if (sent && isUnclear) return inState(call, 'unconfirmed', failed);
    return inState(call, 'refused', { ...failed, tried: doubt });
  }
  const mayHaveArrived = sent && !isNotNow;
  if (mayHaveArrived && !call.idempotent) return inState(call, 'unconfirmed', failed);
  const rest: Rest = {
    // A 500 may be this call's own doing, so it must not keep the others waiting for good.
    scope: status === 500 ? 'call' : 'channel',
    backoff: status === 401 ? Infinity : Math.ceil(backoff(failed.failures)),
    asked,
    attempt: call.revision,
  };
  return inState(call, 'waiting', { ...failed, rest, tried: doubt || mayHaveArrived });
}

/** What becomes of a call whose attempt was cut off, by a reload or a change of user. */
export function afterCutOff(call: StoredCall): StoredCall {
  return inState(call, call.idempotent ? 'waiting' : 'unconfirmed');
}

export function answerOf({ answer }: StoredCall): { value: unknown } | undefined {
  const known = answer && ((originals.get(answer) as typeof answer | undefined) ?? answer);
  return known && 'value' in known ? known : undefined;
}

export function errorOf({ failure }: StoredCall): unknown {
  if (!failure) return undefined;
  if (!originals.has(failure)) originals.set(failure, revived(failure));
  return originals.get(failure);
}

function revived({ message, status, body, ours }: Failure): unknown {
  if (status !== undefined) return new HttpErrorResponse({ status, error: body });
  return ours ? new OutboxError(message) : new Error(message);
}

function failureOf(error: unknown): Failure {
  const { message = String(error), error: body } = Object(error);
  const status = statusOf(error) < 0 ? undefined : statusOf(error);
  const failure = { message: String(message), status, body: tryCopy(body)?.value };
  originals.set(failure, error);
  return failure;
}

function statusOf(error: unknown): number {
  const { status } = Object(error);
  return typeof status === 'number' ? status : -1;
}

function tryCopy(value: unknown): { value: unknown } | undefined {
  try {
    return { value: plainCopy(value) };
  } catch {
    return undefined;
  }
}
