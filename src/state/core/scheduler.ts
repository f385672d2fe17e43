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
/** The waiting emissions. The arrays are reused, so that a write allocates nothing. */
const targets: (Target | undefined)[] = [];
const values: unknown[] = [];
let queued = 0;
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
  targets[queued] = target;
  values[queued++] = value;
}

/** Whether every write so far has been delivered. */
export function isIdle(): boolean {
  return !depth && !draining;
}

/** Refuses a write that would keep an endless loop going. */
export function assertNoLoop(label: string): void {
  if (echoes >= ECHO_LIMIT) {
    throw new Error(
      ngDevMode
        ? `${label} was written 10,000 times in one update: a subscriber probably writes to it unconditionally.`
        : `${label} is in a write loop.`,
    );
  }
}

function closeBatch(): void {
  if (depth === 1 && touched.length) {
    // The list grows under this loop if a projection writes.
    for (let index = 0, direct = touched.length; index < touched.length; index++) {
      const before = clock;
      touched[index].touched = false;
      touched[index].capture();
      if (index >= direct && clock !== before) echoes++;
    }
    touched = [];
  }
  if (--depth) return;
  if (postponed.length) {
    for (const next of postponed) enqueue({ next });
    postponed = [];
  }
  // Untracked, or an effect that writes would depend on every signal that a subscriber reads.
  if (!draining) untracked(drain);
}

function drain(): void {
  draining = true;
  try {
    for (let index = 0, direct = queued; index < queued; index++) {
      const before = clock;
      const target = targets[index];
      const value = values[index];
      targets[index] = values[index] = undefined;
      target?.next(value);
      if (index >= direct && clock !== before) echoes++;
    }
    queued = 0;
  } finally {
    draining = false;
    echoes = 0;
  }
}
