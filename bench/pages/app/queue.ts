/** How the benchmark works the offline page's outbox. */
export interface Queue {
  /** Makes this many calls at once, and resolves when all are on disk. */
  add(count: number): Promise<void>;
  /** Resolves once the outbox is empty, if it has sent just these calls, in order. */
  sent(count: number): Promise<void>;
}

declare global {
  var queue: Queue;
}
