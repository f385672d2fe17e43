import { setTimeout } from 'node:timers/promises';
import { Row } from '../entrant';
import { sampleRows } from '../samples';

export const PAGE_LENGTH = 20;

export interface RowPage {
  readonly rows: Row[];
  readonly next: number;
}

/** Counts requests, and answers them only when it is told to, so that every run counts the same. */
export class FakeServer {
  requests = 0;
  rows = sampleRows(100 * PAGE_LENGTH);
  readonly #waiting: (() => void)[] = [];

  list(offset: number, signal?: AbortSignal): Promise<RowPage> {
    signal?.throwIfAborted();
    const next = offset + PAGE_LENGTH;
    return this.#answerLater({ rows: structuredClone(this.rows.slice(offset, next)), next });
  }

  update(id: string, changes: Partial<Row>): Promise<Row> {
    return this.#answerLater(this.change(id, changes));
  }

  /** A change that takes no request, as when another user makes it. */
  change(id: string, changes: Partial<Row>): Row {
    const index = this.rows.findIndex((row) => row.id === id);
    this.rows = this.rows.with(index, { ...this.rows[index], ...changes });
    return this.rows[index];
  }

  /** Answers the oldest request, again and again, until the client asks for nothing more. */
  async answerAll(): Promise<void> {
    await nextTask();
    while (this.#waiting.length) {
      this.#waiting.shift()?.();
      await nextTask();
    }
  }

  #answerLater<T>(answer: T): Promise<T> {
    this.requests++;
    return new Promise((resolve) => this.#waiting.push(() => resolve(answer)));
  }
}

/** Lets a client's promises run to their end. */
export const nextTask = (): Promise<void> => setTimeout();
