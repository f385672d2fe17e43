import { decode, encode } from './codec';
import type { Path } from './new-defaults';

const FORMAT = 'state/1';

/** What is stored under a key. Readers ignore the fields that they do not know. */
export interface StoredRecord {
  /** Whether `resetAll()` leaves it. */
  readonly keep: boolean;
  readonly version: number;
  readonly state: unknown;
  /** The fields of the defaults that the user has removed. */
  readonly removed: Path[];
  /** The last reset of every tab. With it, no record from since has the text of one from before. */
  readonly after?: string;
}

export function printRecord({ keep, version, state, removed, after }: StoredRecord): string {
  // The order matters: `resetAll()` knows a user's record by how it begins.
  return JSON.stringify({
    format: FORMAT,
    keep,
    version,
    state: encode(state),
    removed: removed.length ? removed : undefined,
    after,
  });
}

export function parseRecord(text: string): StoredRecord {
  const json = JSON.parse(text);
  if (json?.format !== FORMAT || !Number.isInteger(json.version) || !('state' in json)) {
    throw new Error('it is not a stored state, so give the store a key of its own');
  }
  const removed = Array.isArray(json.removed) ? json.removed : [];
  return { ...json, state: decode(json.state), removed };
}
