import { Observable, Subscriber } from 'rxjs';

/** Every write has its own number `n`. The server refuses those that are `bad`. */
export interface Write {
  n: number;
  bad?: boolean;
}

export interface Row {
  id: string;
  /** The number of the write that made it. */
  made: number;
  /** The number of the write that last edited it. */
  edit?: number;
  parent?: string;
}

interface Request {
  readonly act: () => unknown;
  readonly subscriber: Subscriber<unknown>;
  /** Whether it can still arrive after its sender has given up on it. */
  readonly lingers: boolean;
  reached?: { body: unknown } | { refusal: unknown };
}

/** A server with a cookie, rows for each user, and idempotency keys, behind a network. */
export class OutboxServer {
  cookie: string | null = 'ann';
  requests: Request[] = [];
  /** The writes that took effect, in that order. */
  readonly applied: { n: number; user: string }[] = [];
  /** The ids that it was sent and never gave out. */
  readonly strangeIds: string[] = [];
  private readonly rows = new Map<string, Row[]>();
  private readonly answers = new Map<string, unknown>();

  rowsOf(user: string) {
    if (!this.rows.has(user)) this.rows.set(user, []);
    return this.rows.get(user) as Row[];
  }

  list() {
    return this.send((user) => this.rowsOf(user), false);
  }

  write<T>({ n, bad }: Write, key: string | undefined, act: (rows: Row[]) => T) {
    return this.send((user) => {
      if (key && this.answers.has(key)) return this.answers.get(key) as T;
      if (bad) throw { status: 422 };
      const answer = structuredClone(act(this.rowsOf(user)));
      this.applied.push({ n, user });
      if (key) this.answers.set(key, answer);
      return answer;
    }, !!key);
  }

  find(rows: Row[], id: string) {
    this.noteId(id);
    const row = rows.find((other) => other.id === id);
    if (!row) throw { status: 404 };
    return row;
  }

  noteId(id?: string) {
    if (id && !id.startsWith('row ')) this.strangeIds.push(id);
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
    this.drop(request);
    if ('refusal' in request.reached) return request.subscriber.error(request.reached.refusal);
    request.subscriber.next(request.reached.body);
    request.subscriber.complete();
  }

  /** A 429 is only ever given to a request that has had no effect. */
  fail(request: Request | undefined, status: number) {
    if (!request || (status === 429 && request.reached)) return;
    if (status === 429) this.drop(request);
    request.subscriber.error({ status });
  }

  private drop(request: Request) {
    this.requests = this.requests.filter((other) => other !== request);
  }

  private send<T>(work: (user: string) => T, lingers: boolean) {
    return new Observable<T>((subscriber) => {
      const { cookie } = this;
      const act = () => {
        if (cookie === null) throw { status: 401 };
        return work(cookie);
      };
      const request: Request = { act, subscriber, lingers };
      this.requests.push(request);
      return () => (!lingers || request.reached) && this.drop(request);
    });
  }
}
