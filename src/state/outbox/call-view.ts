import type { OutboxCall, OutboxSummary } from '../runtime/outbox';
import type { ChannelCall, ChannelHandler } from '../runtime/outbox-channel';
import type { Owner } from '../runtime/owner';
import { batch } from '../stream/scheduler';
import { StateStream } from '../stream/state-stream';
import { Maybe, NONE } from '../values/none';
import { isLive, laneOf, StoredCall } from './stored-call';
import { answerOf, errorOf } from './verdict';

/** The current user's calls as this tab shows them, stored or not, and who handles each. */
export class CallView {
  /** In call order. */
  readonly calls = new Map<string, StoredCall>();
  /** The calls that wait for the user to decide. */
  readonly stuck = new Map<string, StoredCall>();
  /** How many calls each channel has. */
  readonly names = new Counts();
  /** How many calls that are not refused each channel, and each lane, has. */
  readonly pending = new Counts();
  storage: OutboxSummary['storage'];
  /** Each read gives a new object, so that every change wakes what is selected from it. */
  readonly changes$: StateStream<object>;

  readonly #handlers = new Map<string, ChannelHandler>();
  readonly #sending = new Set<string>();
  readonly #upgraded = new WeakMap<StoredCall, Maybe<unknown>>();
  readonly #described = new WeakMap<StoredCall, OutboxCall>();

  constructor(private readonly owner: Owner) {
    this.changes$ = new StateStream(() => ({}), [owner.life]);
  }

  /** Takes in calls that are new, have changed or have ended, and tells their handlers. */
  put(calls: readonly StoredCall[]): void {
    batch(() => {
      const byHandler = new Map<ChannelHandler, ChannelCall[]>();
      for (const call of calls) {
        this.#file(call);
        const handler = this.#handlers.get(call.name);
        if (handler && !byHandler.has(handler)) byHandler.set(handler, []);
        if (handler) byHandler.get(handler)?.push(this.forChannel(call));
      }
      for (const [handler, news] of byHandler) this.owner.attempt(() => handler.show(news));
      // Not between two calls, or a long queue would reload its lists after each.
      if (!this.#sending.size) for (const handler of this.#handlers.values()) handler.rest();
      this.changes$.changed();
    });
  }

  /** Stops showing these calls. */
  hide(calls: Iterable<StoredCall>): void {
    this.put(Array.from(calls, (call) => ({ ...call, state: 'discarded' })));
  }

  attach(handler: ChannelHandler): void {
    this.#handlers.set(handler.name, handler);
    handler.owner.held.add(() => this.#handlers.delete(handler.name));
    this.put([...this.calls.values()].filter(({ name }) => name === handler.name));
  }

  /** The handler of a call, if this tab has one that can read it. */
  handlerOf(call: StoredCall): ChannelHandler | undefined {
    return this.#argOf(call) === NONE ? undefined : this.#handlers.get(call.name);
  }

  forChannel(call: StoredCall): ChannelCall {
    const { id, key, action, label, extra, tried, state, keyAfter } = call;
    const arg = this.#argOf(call);
    const ending = state === 'done' && arg !== NONE ? 'done' : 'gone';
    const status = isLive(call) ? this.#statusOf(call) : ending;
    const [error, answer] = [errorOf(call), answerOf(call)];
    // A handler is never given an argument that it cannot read.
    if (arg === NONE) return { id, key, arg: undefined, status, tried: false };
    return { id, key, action, label, extra, arg, tried, status, error, answer, keyAfter };
  }

  /** The same object for as long as the call stays as it is. */
  describe(call: StoredCall): OutboxCall {
    const status = this.#statusOf(call);
    let described = this.#described.get(call);
    if (described?.status !== status) {
      const { id, name, key, action, label, arg, madeAt } = call;
      described = { id, name, key, action, label, arg, madeAt, status, error: errorOf(call) };
      this.#described.set(call, described);
    }
    return described;
  }

  noteStorage(storage: OutboxSummary['storage']): void {
    this.storage = storage;
    this.changes$.changed();
  }

  noteStorageFault(error: unknown): void {
    this.noteStorage(isFull(error) ? 'full' : 'blocked');
  }

  #file(call: StoredCall): void {
    const before = this.calls.get(call.id);
    if (before) this.#count(before, -1);
    this.stuck.delete(call.id);
    this.#sending.delete(call.id);
    if (!isLive(call)) return void this.calls.delete(call.id);

    this.calls.set(call.id, call);
    this.#count(call, 1);
    const status = this.#statusOf(call);
    if (status === 'sending') this.#sending.add(call.id);
    else if (status !== 'waiting') this.stuck.set(call.id, call);
  }

  #count(call: StoredCall, step: 1 | -1): void {
    this.names.add(call.name, step);
    if (call.state === 'refused') return;
    this.pending.add(call.name, step);
    this.pending.add(laneOf(call), step);
  }

  #statusOf(call: StoredCall): OutboxCall['status'] {
    return this.#argOf(call) === NONE ? 'unreadable' : (call.state as OutboxCall['status']);
  }

  /** The argument in the handler's version, or `NONE` if it cannot be had. */
  #argOf(call: StoredCall): Maybe<unknown> {
    const handler = this.#handlers.get(call.name);
    const { version = 1, migrate } = handler ?? {};
    if (!handler || call.version === version) return call.arg;
    if (!migrate || call.version > version) return NONE;
    if (!this.#upgraded.has(call)) {
      this.#upgraded.set(call, NONE);
      this.owner.attempt(() => this.#upgraded.set(call, migrate(call.arg, call.version)));
    }
    return this.#upgraded.get(call);
  }
}

export function isFull(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'QuotaExceededError';
}

/** Counts by name. A name whose count is 0 is not in it. */
class Counts extends Map<string, number> {
  add(name: string, step: number): void {
    const count = (this.get(name) ?? 0) + step;
    if (count) this.set(name, count);
    else this.delete(name);
  }
}
