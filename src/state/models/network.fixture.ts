import { Observable, Subscriber } from 'rxjs';

export interface Request {
  /** What the server does when the request reaches it. What that throws is its refusal. */
  readonly act: () => unknown;
  readonly subscriber: Subscriber<unknown>;
  reached?: { body: unknown } | { refusal: unknown };
}

/** Requests under way. Reaching the server and coming back are separate steps. */
export class Network {
  requests: Request[] = [];

  send<T>(act: () => T) {
    return new Observable<T>((subscriber) => {
      const request: Request = { act, subscriber };
      this.requests.push(request);
      return () => (this.requests = this.requests.filter((other) => other !== request));
    });
  }

  reach(request?: Request) {
    if (!request || request.reached) return;
    try {
      request.reached = { body: structuredClone(request.act()) };
    } catch (refusal) {
      request.reached = { refusal };
    }
  }

  answer(request?: Request) {
    this.reach(request);
    if (!request?.reached) return;
    if ('refusal' in request.reached) return request.subscriber.error(request.reached.refusal);
    request.subscriber.next(request.reached.body);
    request.subscriber.complete();
  }

  /** Answers until no request is left. */
  drain(afterEach: () => void) {
    for (let count = 0; this.requests.length; count++) {
      if (count > 1000) throw new Error('The requests never come to rest.');
      this.answer(this.requests[0]);
      afterEach();
    }
  }
}

/** Two rows from `cursor` on: after that position or, with `positionOf`, after that row. */
export function pageOf<T>(all: T[], cursor = 0, positionOf?: (row: T) => number) {
  const rest = positionOf ? all.filter((row) => positionOf(row) > cursor) : all.slice(cursor);
  const rows = rest.slice(0, 2);
  const next = rest.length > 2 ? (positionOf?.(rows[1]) ?? cursor + 2) : null;
  return { rows, next, total: all.length };
}
