// Streams and stores
export { derive } from './stream/derive';
export { batch } from './stream/scheduler';
export { StateStream } from './stream/state-stream';
export type { Change, Reducer } from './store/pending';
export { createStore, type Store } from './store/store';
export { toState } from './store/to-state';
export type { Patch } from './values/patched';

// The app as a whole
export { StateActivity } from './runtime/activity';
export {
  provideStateDefaults,
  type CommandSettings,
  type Concurrency,
  type QuerySettings,
  type StateDefaults,
} from './runtime/defaults';
export type { Invalidatable } from './runtime/invalidatable';
export type { StateOptions } from './runtime/owner';
export { StateRegistry, type ResetOptions } from './runtime/registry';
export type { Eventual } from './runtime/request';
export type { StateStorage } from './runtime/storage';

// Queries
export { asResource } from './query/as-resource';
export { createPagedQuery } from './query/paged-query';
export type {
  Page,
  PagedEntry,
  PagedList,
  PagedQuery,
  PagedQueryOptions,
  PagedState,
  Rows,
} from './query/paged-types';
export { createQuery, type FullQuery, type Query } from './query/query';
export type { QueryEntry } from './query/query-entry';
export type {
  Cached,
  CacheOptions,
  FollowOptions,
  ParamsSource,
  QueryConfig,
  QueryEntries,
  QueryOptions,
  QueryState,
} from './query/query-types';

// Commands
export { createCommand } from './command/command';
export type {
  Command,
  CommandConfig,
  CommandOptions,
  FullCommand,
  OfflineCommand,
  OfflineCommandConfig,
  Outcome,
} from './command/command-types';

// Collections
export { createCollection } from './collection/collection';
export type { Collection, CollectionOptions } from './collection/collection-types';

// Working offline
export { offlineCollection, type OfflineCollectionSettings } from './collection/offline-collection';
export { idempotencyHeader } from './outbox/idempotency';
export { offlineCommand, type OfflineCommandSettings } from './outbox/offline-command';
export { provideOffline, type OfflineOptions } from './outbox/provide-offline';
export { offlineQuery } from './query/offline-query';
export {
  Outbox,
  OutboxError,
  provideOfflineUser,
  type OfflineUser,
  type OutboxCall,
  type OutboxSummary,
} from './runtime/outbox';
export type { OfflineOutcome } from './runtime/outbox-channel';

// Entities and drafts
export { createDraft } from './draft/draft';
export { draftModel } from './draft/draft-model';
export type { Draft, DraftOptions } from './draft/draft-types';
export { createEntityStore } from './entities/entity-store';
export type { EntityOptions, EntityStore } from './entities/entity-types';

// Feeds
export { createFeed } from './feed/feed';
export type {
  Feed,
  FeedConnection,
  FeedEvent,
  FeedOptions,
  FeedStatus,
  NamedFeedOptions,
} from './feed/feed-types';

// Persistence
export { persist } from './persist/persist';
export type { PersistOptions, PickOptions } from './persist/persist-types';

// Devtools
export { provideStateDevtools } from './devtools/devtools';

// Plain RxJS operators
export { cacheOnce } from './operators/cache-once';
export { combineRequired } from './operators/combine-required';
export { holdNull } from './operators/hold-null';
export { poll } from './operators/poll';
export { scanWithReset } from './operators/scan-with-reset';
export { StreamError, withLastValueOnError } from './operators/with-last-value-on-error';
export { withLatestFromReady } from './operators/with-latest-from-ready';
