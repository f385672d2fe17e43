import { batch } from '../stream/scheduler';
import type { StateStream, WatchHooks } from '../stream/state-stream';

/** The entries that a stream watches for as long as it is watched itself. */
export class WatchList implements WatchHooks {
  /** Each entry, with the way to leave it. Unset while the stream is not watched. */
  #links?: Map<StateStream<unknown>, () => void>;

  get active(): boolean {
    return !!this.#links;
  }

  start(): () => void {
    this.#links = new Map();
    return () => {
      const links = this.#links;
      this.#links = undefined;
      batch(() => links?.forEach((unlink) => unlink()));
    };
  }

  /** Watches `entries` on behalf of `stream`, and no others. Those that stay are left alone. */
  moveTo(entries: readonly StateStream<unknown>[], stream: StateStream<unknown>): void {
    const links = this.#links;
    if (!links) return;
    const wanted = new Set(entries);
    const added = [...wanted].filter((entry) => !links.has(entry));
    const left = [...links].filter(([entry]) => !wanted.has(entry));
    if (!added.length && !left.length) return;
    batch(() => {
      for (const entry of added) links.set(entry, entry.link(stream));
      for (const [entry, unlink] of left) {
        links.delete(entry);
        unlink();
      }
    });
  }
}
