import { offlineQuery } from '../query/offline-query';
import type { ShelfSettings } from '../runtime/offline-shelf';
import type { OutboxSettings } from '../runtime/outbox-channel';
import type { OfflineCollectionOption } from './collection-types';
import { CollectionParts, OfflineWrites } from './offline-writes';

export interface OfflineCollectionSettings<T> extends OutboxSettings, ShelfSettings {
  /** What the user knows a row by, in the list of unsent changes. */
  readonly label?: (row: T) => string;
}

/**
 * Makes a collection work offline: its lists and details are kept for the next visit, and each
 * write is stored before it is sent. `name` is what they are stored under.
 *
 * @example
 * createCollection({ id, list, create, preview, offline: offlineCollection('books') })
 */
export function offlineCollection<T>(
  name: string,
  settings: OfflineCollectionSettings<T> = {},
): OfflineCollectionOption<T> {
  const { version, maxAge } = settings;
  return {
    lists: offlineQuery(`${name} lists`, { version, maxAge }),
    details: offlineQuery(`${name} details`, { version, maxAge }),
    attach: <Id, F>(parts: object) =>
      new OfflineWrites(name, settings, parts as CollectionParts<T, Id, unknown, unknown, F>),
  };
}
