import { inject } from '@angular/core';
import { catchError, EMPTY, filter, Observable, of, Subscription, switchMap, take } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import type { QueryShelf, ShelfOptions, Shelved } from '../runtime/offline-shelf';
import { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { RESETS } from '../runtime/resets';
import { weigh } from './plain-data';
import { CacheEdits, CacheLabel, PLATFORM } from './platform';
import { SESSION } from './session';

const FORMAT = 'cache/1';
const WEEK = 604_800_000;
/** Changes within this many ms are written together. */
const PAUSE = 200;
/** The stamp of data that belongs to the device. */
const DEVICE = 'device';

/** The stored format, beside the data. Its `key` is the JSON of `[user, name, params]`. */
interface Label extends CacheLabel {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Who loaded it, and after which `resetAll()`. */
  readonly stamp: string;
  readonly loadedAt: number;
  readonly expiresAt: number;
  readonly bytes: number;
}

interface Unwritten {
  readonly options: ShelfOptions;
  readonly shelved: Shelved;
  readonly stamp: string;
}

/** Keeps the data of all offline queries, within one limit of size. */
export class Shelves {
  readonly #owner = new Owner('Offline cache');
  readonly #platform = inject(PLATFORM);
  readonly #session = inject(SESSION);
  readonly #resets = inject(RESETS);
  readonly #background = inject(BACKGROUND);
  readonly #page = inject(PAGE);
  readonly #unwritten = new Map<string, Unwritten>();
  readonly #refused = new Set<string>();
  #timer?: Subscription;

  constructor(private readonly mostBytes: number) {
    const owner = this.#owner;
    owner.listen(this.#page.events('pagehide', 'visibilitychange'), () => this.#flush());
    owner.listen(owner.resets$, () => {
      if (this.#resets.origin === 'here') this.#remove((label) => label.stamp !== DEVICE);
    });
  }

  open(options: ShelfOptions): QueryShelf {
    const stamp = (): string | undefined => this.#stamp(options);
    const keyOf = (params: string): string =>
      JSON.stringify([options.shared ? null : this.#session.id, options.name, params]);
    return {
      stamp,
      read: (params) =>
        this.#once(options).pipe(switchMap(() => this.#read(keyOf(params), options))),
      write: (params, shelved, loadedUnder) => {
        if (loadedUnder === undefined || loadedUnder !== stamp()) return;
        this.#unwritten.set(keyOf(params), { options, shelved, stamp: loadedUnder });
        this.#timer ??= this.#background.cleanUpAfter(PAUSE, () => this.#flush());
        this.#owner.held.add(this.#timer);
      },
      remove: (params) => {
        // Without params, the key ends in `""]`. What is before that begins every key of the query.
        const start = params === undefined ? keyOf('').slice(0, -3) : keyOf(params);
        for (const key of this.#unwritten.keys()) {
          if (key.startsWith(start)) this.#unwritten.delete(key);
        }
        this.#remove(({ key }) => key.startsWith(start));
      },
    };
  }

  #stamp({ shared }: ShelfOptions): string | undefined {
    const { id } = this.#session;
    if (this.#page.isServer) return undefined;
    if (shared) return DEVICE;
    // With the reset's mark in it, no tab can bring back what another has reset.
    return id === undefined ? undefined : JSON.stringify([id, this.#resets.mark.last]);
  }

  /** Emits once it is known whose data to read. */
  #once(options: ShelfOptions): Observable<unknown> {
    return this.#session.id$.pipe(
      filter(() => this.#stamp(options) !== undefined),
      take(1),
    );
  }

  #read(key: string, options: ShelfOptions): Observable<Shelved> {
    // An entry may expire and come back before its last write is on disk.
    if (this.#unwritten.has(key)) this.#flush();
    return this.#platform.readCache(key).pipe(
      switchMap(({ label, data }) => {
        if (!label) return EMPTY;
        if (!isLabel(label)) {
          const problem = `The stored data of "${options.name}" is in an unknown format`;
          this.#owner.report(new Error(`${problem}. It is kept until it is loaded again.`));
          return EMPTY;
        }
        const age = Math.abs(Date.now() - label.loadedAt);
        const fits = label.version === (options.version ?? 1) && age < (options.maxAge ?? WEEK);
        const isMine = label.stamp === this.#stamp(options);
        return fits && isMine ? of({ data, loadedAt: label.loadedAt }) : EMPTY;
      }),
      // With no storage, the query loads as any other does.
      catchError(() => EMPTY),
    );
  }

  #flush(): void {
    this.#timer?.unsubscribe();
    this.#timer = undefined;
    const current = [...this.#unwritten].filter(
      ([, item]) => item.stamp === this.#stamp(item.options),
    );
    const items = current.flatMap(([key, item]) => this.#labelled(key, item));
    this.#unwritten.clear();
    if (items.length) this.#edit((labels) => fitIn(labels, items, this.mostBytes));
  }

  #labelled(key: string, { options, shelved, stamp }: Unwritten): Item[] {
    const { name, version = 1, maxAge = WEEK } = options;
    const { data, loadedAt } = shelved;
    try {
      const [bytes, expiresAt] = [weigh(data), loadedAt + maxAge];
      return [{ data, label: { format: FORMAT, key, version, stamp, loadedAt, expiresAt, bytes } }];
    } catch (cause) {
      const problem = `The data of "${name}" is not kept offline. ${(cause as Error).message}`;
      if (!this.#refused.has(name)) this.#owner.report(new Error(problem, { cause }));
      this.#refused.add(name);
      return [];
    }
  }

  #remove(matches: (label: Label) => boolean): void {
    if (this.#page.isServer) return;
    this.#edit((labels) => ({
      put: [],
      remove: labels.filter((label) => matches(label as Label)).map(({ key }) => key),
    }));
  }

  #edit(decide: (labels: readonly CacheLabel[]) => CacheEdits): void {
    // A cache that cannot be written costs the user nothing that a request does not bring back.
    this.#owner.held.add(this.#platform.editCache(decide).subscribe({ error: () => undefined }));
  }
}

interface Item {
  readonly label: Label;
  readonly data: unknown;
}

function isLabel(label: CacheLabel): label is Label {
  return (label as Label).format === FORMAT;
}

/** Stores what is no older than another tab's copy, and keeps the newest that fits in `mostBytes`. */
function fitIn(stored: readonly CacheLabel[], items: Item[], mostBytes: number): CacheEdits {
  const now = Date.now();
  const labels = new Map(stored.filter(isLabel).map((label) => [label.key, label]));
  const isOutdone = ({ key, stamp, version, loadedAt }: Label): boolean => {
    const other = labels.get(key);
    const isLike = other?.stamp === stamp && other.version === version;
    return isLike && other.loadedAt > loadedAt && other.loadedAt <= now;
  };
  const put = items.filter(({ label }) => !isOutdone(label));
  for (const { label } of put) labels.set(label.key, label);

  let room = mostBytes;
  const remove = new Set<string>();
  for (const label of [...labels.values()].sort((a, b) => b.loadedAt - a.loadedAt)) {
    if (label.expiresAt <= now || label.bytes > room) remove.add(label.key);
    else room -= label.bytes;
  }
  return { put: put.filter(({ label }) => !remove.has(label.key)), remove: [...remove] };
}
