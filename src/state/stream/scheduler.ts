import { untracked } from '@angular/core';

// Decides when subscribers hear of a write. Values change at once; emissions wait in one queue, so
// that a subscriber who writes cannot overtake the others. The queue is empty between tasks.

/** A stream, as the scheduler sees it. */
interface Source {
  touched: boolean;
  /** Queues an emission for itself and its dependents, where the value changed. Never throws. */
  capture(): void;
}

interface Target {
  next(value: unknown): void;
}

const ECHO_LIMIT = 10_000;

/** Counts writes, so that a derived value can tell that nothing has changed since it last looked. */
export let clock = 0;

let depth = 0;
let touched: Source[] = [];
let postponed: (() => void)[] = [];
let draining = false;
// The queue. Its head has variables of its own: a write with one listener then allocates nothing.
let head: Target | undefined;
let headValue: unknown;
let queue: [Target, unknown][] = [];
const thrown: unknown[] = [];
/** Counts the writes that were caused by a write that a subscriber or projection made. */
let echoes = 0;

/**
 * Runs several writes, to any stores, as one change: subscribers hear once, at the end. `value`
 * shows each write at once. If `work` throws, the writes made until then stand.
 */
export function batch(work: () => void): void {
  depth++;
  try {
    work();
  } finally {
    closeBatch();
  }
}

/** Takes note of a write to `source`. */
export function announce(source: Source): void {
  clock++;
  if (depth) {
    if (!source.touched) touched.push(source);
    source.touched = true;
  } else {
    depth++;
    source.capture();
    closeBatch();
  }
}

/** Runs `work` once subscribers have heard of every write so far: at once, if they have. */
export function later(work: () => void): void {
  if (depth) postponed.push(work);
  else batch(() => later(work));
}

export function enqueue(target: Target, value?: unknown): void {
  if (head) {
    queue.push([target, value]);
  } else {
    head = target;
    headValue = value;
  }
}

/** Whether every write so far has been delivered. */
export function isIdle(): boolean {
  return !depth && !draining;
}

/** Refuses a write that would keep an endless loop going. */
export function assertNoLoop({ label }: { label: string }): void {
  if (echoes >= ECHO_LIMIT) {
    throw new Error(
      ngDevMode
        ? `${label} was written 10,000 times in one update: a subscriber probably writes to it unconditionally.`
        : `${label} is in a write loop.`,
    );
  }
}

/** A batch of writes to one store, query or command. */
export function edit(owner: { label: string }, work: () => void): void {
  assertNoLoop(owner);
  batch(work);
}

function closeBatch(): void {
  if (depth === 1 && (touched.length || postponed.length)) collect();
  // Untracked, or an effect that writes would depend on every signal that a subscriber reads.
  if (!--depth && !draining) untracked(drain);
}

/** Queues the emissions of a batch, then the work that waited for them. */
function collect(): void {
  workOff(touched, touched.length, (source) => {
    source.touched = false;
    source.capture();
  });
  for (const next of postponed) enqueue({ next });
  touched = [];
  postponed = [];
}

function drain(): void {
  draining = true;
  const direct = queue.length;
  deliver(head, headValue);
  if (queue.length) {
    workOff(queue, direct, (item) => deliver(...item));
    queue = [];
  }
  head = headValue = undefined;
  draining = false;
  echoes = 0;
  if (thrown.length) throw thrown.splice(0)[0];
}

/** RxJS lets an error in a teardown through. It must not cost the rest of the queue their turn. */
function deliver(target: Target | undefined, value: unknown): void {
  try {
    target?.next(value);
  } catch (error) {
    thrown.push(error);
  }
}

/** Goes through a list that may grow meanwhile. Writes past its first `direct` items are echoes. */
function workOff<T>(list: T[], direct: number, step: (item: T) => void): void {
  for (const item of list) {
    const before = clock;
    step(item);
    if (direct-- <= 0 && clock !== before) echoes++;
  }
}
