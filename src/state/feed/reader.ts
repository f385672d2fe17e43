import type { Owner } from '../runtime/owner';
import type { FeedEvent, FeedOptions, NamedFeedOptions } from './feed-types';

/** Turns the server's events into the app's. */
export interface Reader<E> {
  /** The names of the events that the app wants. */
  readonly names: readonly string[];
  /** The app's event, in a list that is empty if this one is unwanted, a keep-alive or faulty. */
  read(event: FeedEvent): E[];
}

export function createReader<E>(
  options: FeedOptions<E> | NamedFeedOptions<E>,
  owner: Owner,
): Reader<E> {
  const names = 'events' in options ? options.events : ['message'];

  function parse(event: FeedEvent): E[] {
    if ('events' in options) {
      // In text, a space is content. A name with no data is a signal.
      if (event.name === 'message' && !event.data) return [];
      return [options.parse ? options.parse(event) : (event as E)];
    }
    if (!event.data.trim()) return [];
    const json: unknown = JSON.parse(event.data);
    return [options.parse ? options.parse(json) : (json as E)];
  }

  function read(event: FeedEvent): E[] {
    if (!names.includes(event.name)) return [];
    return owner.attempt(() => owner.inContext(() => parse(event))) ?? [];
  }
  return { names, read };
}
