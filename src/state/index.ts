export { createCommand } from './command/command';
export type {
  Command,
  CommandOptions,
  CommandSettings,
  Concurrency,
  Outcome,
} from './command/command-types';
export { provideStateDefaults, type StateDefaults } from './runtime/defaults';
export { derive } from './stream/derive';
export type { StateOptions } from './runtime/owner';
export type { Patch } from './values/patched';
export type { Change, Reducer } from './store/pending';
export { StateRegistry } from './runtime/registry';
export { batch } from './stream/scheduler';
export { StateStream } from './stream/state-stream';
export { createStore, type Store } from './store/store';
export { provideStateDevtools } from './devtools/devtools';
export { createDraft } from './draft/draft';
export { draftModel } from './draft/draft-model';
export type { Draft, DraftOptions } from './draft/draft-types';
export { createEntityStore } from './entities/entity-store';
export type { EntityOptions, EntityStore } from './entities/entity-types';
export { createFeed, type Feed, type FeedOptions, type FeedStatus } from './feed/feed';
export { cacheOnce } from './operators/cache-once';
export { combineRequired } from './operators/combine-required';
export { holdNull } from './operators/hold-null';
export { poll } from './operators/poll';
export { scanWithReset } from './operators/scan-with-reset';
export { StreamError, withLastValueOnError } from './operators/with-last-value-on-error';
export { withLatestFromReady } from './operators/with-latest-from-ready';
export { persist, type PersistOptions } from './persist/persist';
export type { StateStorage } from './runtime/storage';
export { createQuery, type Query } from './query/query';
export type { QueryEntry } from './query/query-entry';
export type {
  FollowOptions,
  Invalidatable,
  QueryOptions,
  QuerySettings,
  QueryState,
} from './query/query-types';
