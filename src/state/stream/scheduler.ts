import { untracked } from '@angular/core';

// Decides when subscribers hear of a write. A write, or a batch of them, starts an "update" of the app:
//   1. Values change at once. In a batch, each stream that was written is noted in `written`.
//   2. Those streams put their new values in `queue`: when the outermost batch closes or, for a
//      write outside any batch, at once.
//   3. The queue is delivered. A subscriber who writes adds to its end, and so overtakes nobody.
// Nothing here outlives an update.

/** A stream, as the scheduler sees it. */
interface Source {
  /** Whether it is waiting in `written`. */
  isWritten: boolean;
  /** Queues an emission for itself and its dependents, where the value changed. Never throws. */
  capture(): void;
}

type Task = () => void;

const MOST_ECHOES = 10_000;

let written: Source[] = [];
let postponed: Task[] = [];
let queue: Task[] = [];
/** What the tasks in the queue have thrown. */
const errors: unknown[] = [];
let openBatches = 0;
let delivering = false;
let writes = 0;
/** The writes in this update that answer a write which a subscriber or projection made. */
let echoes = 0;

/**
 * Runs several writes, to any stores, as one change: subscribers hear once, at the end. `value`
 * shows each write at once. If `work` throws, the writes made until then stand.
 */
export function batch(work: () => void): void {
  openBatches++;
  try {
    work();
  } finally {
    closeBatch();
  }
}

/** Takes note of a write to `source`. */
export function announce(source: Source): void {
  writes++;
  if (!openBatches) {
    openBatches++;
    source.capture();
    closeBatch();
  } else if (!source.isWritten) {
    source.isWritten = true;
    written.push(source);
  }
}

/** Runs `task` once subscribers have heard of every write so far: at once, if they have. */
export function later(task: Task): void {
  if (openBatches) postponed.push(task);
  else batch(() => postponed.push(task));
}

/** Adds an emission to the end of the queue. */
export function enqueue(emission: Task): void {
  queue.push(emission);
}

/** Whether every write so far has been delivered. */
export function isIdle(): boolean {
  return !openBatches && !delivering;
}

/** How many writes there have been. While it stays the same, no state has changed. */
export function writeCount(): number {
  return writes;
}

/** Refuses a write that would keep an endless loop going. */
export function assertNoLoop({ label }: { label: string }): void {
  if (echoes < MOST_ECHOES) return;
  throw new Error(
    `${label} was written 10,000 times in one update: a subscriber probably writes to it unconditionally.`,
  );
}

/** A batch of writes to one store, query or command. */
export function edit(owner: { label: string }, work: () => void): void {
  assertNoLoop(owner);
  batch(work);
}

function closeBatch(): void {
  if (openBatches === 1) collect();
  openBatches--;
  // Untracked, or an effect that writes would depend on every signal that a subscriber reads.
  if (isIdle()) untracked(deliver);
}

/** Queues the emissions of a batch, then the tasks that waited for them. */
function collect(): void {
  if (written.length) {
    workOff(written, capture);
    written = [];
  }
  if (postponed.length) {
    for (const task of postponed) queue.push(task);
    postponed = [];
  }
}

function capture(source: Source): void {
  source.isWritten = false;
  source.capture();
}

function deliver(): void {
  delivering = true;
  workOff(queue, run);
  queue = [];
  delivering = false;
  echoes = 0;
  if (errors.length) throw errors.splice(0)[0];
}

/** RxJS lets an error in a teardown through. It must not cost the other tasks their turn. */
function run(task: Task): void {
  try {
    task();
  } catch (error) {
    errors.push(error);
  }
}

/** Goes through a list that may grow meanwhile. An item that was added so, and writes, is an echo. */
function workOff<T>(items: readonly T[], step: (item: T) => void): void {
  const initialCount = items.length;
  for (let index = 0; index < items.length; index++) {
    const writesBefore = writes;
    step(items[index]);
    if (index >= initialCount && writes !== writesBefore) echoes++;
  }
}
