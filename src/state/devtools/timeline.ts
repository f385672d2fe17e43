import { batch } from '../stream/scheduler';
import { outline } from './outline';

/** How many steps can be travelled to. */
export const MOST_STEPS = 200;

/** A named store, query or the like, at one step. */
interface Part {
  readonly state: unknown;
  readonly outline: unknown;
  readonly restore?: () => void;
}

/**
 * The states that the extension lists. It holds only their outlines, so each carries the number of
 * its step, and time travel uses the real values kept here.
 */
export class Timeline {
  /** True while past states are being restored: those writes are no new steps. */
  travelling = false;

  readonly #parts = new Map<string, Part>();
  readonly #steps = new Map<number, Part[]>();
  #step = 0;

  set(name: string, state: unknown, restore?: () => void): void {
    const before = this.#parts.get(name)?.state;
    this.#parts.set(name, { state, restore, outline: outline(state, before) });
  }

  delete(name: string): void {
    this.#parts.delete(name);
  }

  /** Makes the present a step, and returns what the extension should show for it. */
  addStep(): object {
    this.#step++;
    this.#steps.set(this.#step, [...this.#parts.values()]);
    this.#steps.delete(this.#step - MOST_STEPS);
    const outlines = [...this.#parts].map(([name, part]) => [name, part.outline]);
    return { ...Object.fromEntries(outlines), '@step': this.#step };
  }

  /** Goes to the step for which `addStep` returned this JSON, if it is still kept. */
  travelTo(json: string): void {
    const parts = this.#steps.get(JSON.parse(json)['@step']) ?? [];
    this.travelling = true;
    try {
      batch(() => parts.forEach((part) => part.restore?.()));
    } finally {
      this.travelling = false;
    }
  }
}
