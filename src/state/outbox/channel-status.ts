import type { ChannelHandler, WriteStatus } from '../runtime/outbox-channel';
import { derive } from '../stream/derive';
import { batch } from '../stream/scheduler';
import type { StateStream } from '../stream/state-stream';
import type { CallView } from './call-view';
import { laneOf, StoredCall } from './stored-call';
import { errorOf } from './verdict';

/** What is pending and what has failed in one channel: of its stored calls, and its ordinary ones. */
export class ChannelStatus {
  readonly streams: WriteStatus;
  /** The refusals that their callers were given, by lane. Those calls have left the outbox. */
  readonly #answered = new Map<string, StoredCall>();

  constructor(
    private readonly handler: ChannelHandler,
    private readonly view: CallView,
  ) {
    const { name, ordinary, owner } = handler;
    const either = <T>(ours: () => T, other$: StateStream<T>): StateStream<T> =>
      derive([view.changes$.select(ours), other$], (stored, other) => stored || other);
    const laneFor = (key: unknown): string => laneOf({ name, key: handler.keyNow?.(key) ?? key });

    this.streams = {
      pending$: either(() => view.pending.has(name), ordinary.pending$),
      error$: either(() => this.#lastError(), ordinary.error$),
      pendingFor: (key) => either(() => view.pending.has(laneFor(key)), ordinary.pendingFor(key)),
      errorFor: (key) => either(() => this.#lastError(laneFor(key)), ordinary.errorFor(key)),
      clearError: (key) =>
        batch(() => {
          if (key === undefined) this.#answered.clear();
          else this.#answered.delete(laneFor(key));
          view.changes$.changed();
          ordinary.clearError(key);
        }),
    };
    owner.listen(owner.resets$, () => this.streams.clearError());
  }

  noteCall(call: StoredCall): void {
    this.#answered.delete(laneOf(call));
  }

  noteAnswered(call: StoredCall): void {
    this.#answered.set(laneOf(call), call);
  }

  #lastError(lane?: string): unknown {
    const failed = [...this.view.stuck.values(), ...this.#answered.values()].filter(
      (call) => call.name === this.handler.name && (!lane || laneOf(call) === lane),
    );
    return failed.length ? errorOf(failed[failed.length - 1]) : undefined;
  }
}
