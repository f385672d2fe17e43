import type { StateOptions } from '../runtime/owner';
import type { Patch } from '../values/patched';
import type { Reducer } from '../store/pending';
import type { StateStream } from '../stream/state-stream';

export interface DraftOptions extends StateOptions {
  /** How many edits can be undone. 100 unless set. */
  readonly historyLimit?: number;
}

/** A working copy of something saved, with undo, and a way to take in the server's changes. */
export interface Draft<T> extends StateStream<T> {
  /** The version that the server has, as far as the draft knows. */
  readonly saved$: StateStream<T>;
  /** Whether the content differs from what is saved. */
  readonly dirty$: StateStream<boolean>;
  readonly canUndo$: StateStream<boolean>;
  readonly canRedo$: StateStream<boolean>;
  /**
   * The fields changed both here and on the server, such as `'note'` or `'address.city'`. A field
   * leaves the list when it gets the server's value, or when the draft is saved.
   */
  readonly conflicts$: StateStream<readonly string[]>;
  set(value: T): void;
  /** Makes an edit that can be undone. One that changes nothing is ignored. */
  update(reducer: Reducer<T>): void;
  patch(partial: Patch<T>): void;
  undo(): void;
  redo(): void;
  /** Goes back to the saved version. This too can be undone. */
  revert(): void;
  /** Starts over on another saved value, with no history. */
  reset(saved: T): void;
  /**
   * Records that `sent` was saved, as `stored` if the server changed it. Edits made since it was
   * sent stay, and stay dirty.
   */
  markSaved(sent: T, stored?: T): void;
  /** Takes in the server's newer version: untouched fields follow it, and edited ones stay. */
  rebase(fresh: T): void;
}
