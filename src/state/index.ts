export { createCommand } from './command/command';
export type {
  Command,
  CommandOptions,
  CommandSettings,
  Concurrency,
  Outcome,
} from './command/command-types';
export { provideStateDefaults, type StateDefaults } from './core/defaults';
export { derive } from './core/derive';
export type { StateOptions } from './core/owner';
export type { Patch } from './core/patched';
export type { Change, Reducer } from './core/pending';
export { StateRegistry } from './core/registry';
export { batch } from './core/scheduler';
export { StateStream } from './core/state-stream';
export { createStore, type Store } from './core/store';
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
export type { StateStorage } from './persist/storage';
export { createQuery, type Query } from './query/query';
export type { QueryEntry } from './query/query-entry';
export type {
  FollowOptions,
  Invalidatable,
  QueryOptions,
  QuerySettings,
  QueryState,
} from './query/query-types';
