import { inject } from '@angular/core';
import { catchError, defer, map, Observable, of, Subscription, throwError } from 'rxjs';
import { BACKGROUND } from '../runtime/background';
import type { Invalidatable } from '../runtime/invalidatable';
import { injectOffline } from '../runtime/outbox';
import {
  Channel,
  ChannelCall,
  CHANNELS,
  NewCall,
  OfflineOutcome,
  OutboxSettings,
  WriteStatus,
} from '../runtime/outbox-channel';
import type { Owner } from '../runtime/owner';
import type { Eventual } from '../runtime/request';
import { Patch, patched } from '../values/patched';
import type { CollectionOptions, CollectionWrites } from './collection-types';
import type { Views } from './views';
import { Extra, extraOf, WaitingRows } from './waiting-rows';
import type { Writes } from './writes';

/** For how many ms a list waits for a write that may bring its row under another id. */
const LIST_PATIENCE = 3000;

export interface CollectionParts<T, Id, P, C, F> {
  readonly owner: Owner;
  readonly options: CollectionOptions<T, Id, P, C, F, unknown>;
  readonly views: Views<T, Id, P, C>;
  /** These run in place of a write that cannot be stored. */
  readonly ordinary: Writes<T, Id, P, C, F>;
}

type Written<T> = Observable<OfflineOutcome<T | undefined>>;

/** The writes of a collection, through the outbox. There, a call's key is its row's id. */
export class OfflineWrites<T, Id, P, C, F> implements CollectionWrites<T, Id, F> {
  readonly status: WriteStatus;

  readonly #background = inject(BACKGROUND);
  readonly #channel: Channel;
  readonly #waiting: WaitingRows<T, Id, P, C>;
  /** The key of each call's row. Its id may change while it waits. */
  readonly #rowKeys = new Map<string, unknown>();
  readonly #flights = new Map<string, Subscription>();
  readonly #outdated = new Map<unknown, Invalidatable>();

  constructor(
    name: string,
    private readonly settings: OutboxSettings & { readonly label?: (row: T) => string },
    private readonly parts: CollectionParts<T, Id, P, C, F>,
  ) {
    const { owner, options, views, ordinary } = parts;
    this.#waiting = new WaitingRows(views, options.place);
    views.unsent = {
      row: (key) => this.#waiting.previewOf(key),
      optimistic: (key, reducer) => this.#waiting.optimistic(key, reducer),
      known$: defer(() => (this.#waiting.hasNewRows ? this.#channel.caughtUp$ : of(null))),
    };
    const open = injectOffline(CHANNELS, name);
    this.#channel = open({
      ...settings,
      name,
      owner,
      ordinary: ordinary.status,
      keyNow: (id) => views.keys.idOf(views.keys.keyOf(id as Id)),
      prepare: (call) => this.#prepare(call),
      send: (call) => this.#send(call),
      keyAfter: (call, saved) => this.#idAfter(call, saved as T | undefined),
      show: (calls) => this.#show(calls),
      rest: () => this.#invalidate(),
    });
    this.status = this.#channel.status;
  }

  create(fields: F): Written<T> {
    const { options, views, ordinary } = this.parts;
    const row = ordinary.previewOf(fields, this.status);
    const twins = this.#waiting.lookAlikes(fields).map((key) => views.keys.idOf(key));
    const key = row === undefined ? undefined : options.id(row);
    const label = row === undefined ? undefined : this.settings.label?.(row);
    const extra: Extra<T> = { row, twins };
    const call: NewCall = { action: 'create', key, label, arg: fields, extra };
    return this.#channel.add(call, () => ordinary.create(fields, row));
  }

  update(id: Id, changes: Partial<T>): Written<T> {
    const call = this.#callOn(id, 'update', changes);
    return this.#channel.add(call, () => this.parts.ordinary.update(id, changes));
  }

  remove(id: Id): Observable<OfflineOutcome<unknown>> {
    const call = this.#callOn(id, 'remove', undefined);
    return this.#channel.add(call, () => this.parts.ordinary.remove(id));
  }

  #callOn(id: Id, action: 'update' | 'remove', arg: unknown): NewCall {
    const { views, ordinary } = this.parts;
    const key = views.keys.keyOf(id);
    const row = views.find(key) ?? this.#waiting.previewOf(key);
    const label = row === undefined ? undefined : this.settings.label?.(row);
    const extra: Extra<T> = action === 'update' && ordinary.takesRow ? { row } : {};
    return { action, key: views.keys.idOf(key), label, arg, extra };
  }

  /** An edit that sends the whole row starts from the latest, as it may have waited for days. */
  #prepare(call: ChannelCall): Observable<Extra<T>> | undefined {
    const { options, views, ordinary } = this.parts;
    if (call.action !== 'update' || !ordinary.takesRow) return undefined;
    const key = views.keys.keyOf(call.key as Id);
    const known = options.get ? undefined : (views.find(key) ?? extraOf<T>(call).row);
    return (known === undefined ? views.get(key) : of(known)).pipe(map((row) => ({ row })));
  }

  #send(call: ChannelCall): Observable<T | undefined> {
    // Made now and not on subscription, so that `idempotencyHeader()` knows the call.
    const request = this.#requestFor(call);
    // A row that an earlier attempt has removed is gone all the same.
    const isGone = (error?: { status?: number }): boolean =>
      call.action === 'remove' && [404, 410].includes(error?.status ?? 0);
    return this.parts.ordinary
      .request(() => request)
      .pipe(catchError((error) => (isGone(error) ? of(undefined) : throwError(() => error))));
  }

  #requestFor(call: ChannelCall): Eventual<unknown> | undefined {
    const { options } = this.parts;
    if (call.action === 'create') return options.create?.(call.arg as F);
    if (call.action === 'remove') return options.remove?.(call.key as Id);
    const row = patched(extraOf<T>(call).row ?? ({} as T), call.arg as Patch<T>);
    return options.update?.(call.key as Id, call.arg as Partial<T>, row);
  }

  /** The row's id after a write, if that has changed it. */
  #idAfter(call: ChannelCall, saved: T | undefined): Id | undefined {
    if (call.action === 'remove' || call.key === undefined) return undefined;
    const { options, views } = this.parts;
    const before = extraOf<T>(call).row ?? views.find(views.keys.keyOf(call.key as Id));
    const isEdit = call.action === 'update' && before !== undefined;
    const row = saved ?? (isEdit ? patched(before, call.arg as Patch<T>) : undefined);
    return row === undefined || options.id(row) === call.key ? undefined : options.id(row);
  }

  #show(calls: readonly ChannelCall[]): void {
    for (const call of calls) {
      const key = this.#rowKeyOf(call);
      this.#noteFlight(call, key);
      if (['waiting', 'sending', 'unconfirmed'].includes(call.status)) {
        this.#waiting.set(key, call);
        continue;
      }
      this.#rowKeys.delete(call.id);
      const wasShown = this.#waiting.delete(key, call.id);
      if (call.status === 'done') this.#confirm(call, key);
      else if (call.tried || (wasShown && call.status === 'refused')) this.#outdate(key);
    }
    this.#waiting.show();
  }

  #rowKeyOf({ id, key, action }: ChannelCall): unknown {
    const { views } = this.parts;
    if (!this.#rowKeys.has(id)) {
      if (action === 'create' && key !== undefined) views.claim(key as Id);
      this.#rowKeys.set(id, key === undefined ? Symbol('new row') : views.keys.keyOf(key as Id));
    }
    return this.#rowKeys.get(id);
  }

  #noteFlight(call: ChannelCall, key: unknown): void {
    const { owner, views } = this.parts;
    this.#flights.get(call.id)?.unsubscribe();
    this.#flights.delete(call.id);
    if (call.status !== 'sending' || call.action === 'remove' || this.#isInPlace(call)) return;
    const patience$ = this.#background.wait(LIST_PATIENCE);
    const flight = views.flights.track({ key, mayChangeId: true }, patience$).subscribe();
    this.#flights.set(call.id, flight);
    owner.held.add(flight);
  }

  #confirm(call: ChannelCall, rowKey: unknown): void {
    const { options, views } = this.parts;
    const answered = call.answer?.value as T | undefined;
    const saved = call.action === 'create' ? (answered ?? extraOf<T>(call).row) : answered;
    let key = rowKey;
    if (saved !== undefined && call.key === undefined) {
      views.claim(options.id(saved));
      key = views.keyOf(saved);
    }
    if (call.keyAfter !== undefined) views.keys.move(key, call.keyAfter as Id);

    if (call.action === 'remove') views.apply(key, () => undefined);
    else if (saved !== undefined) views.apply(key, () => saved);
    else if (call.action === 'update')
      views.apply(key, (row) => patched(row, call.arg as Patch<T>));
    if (call.action === 'create' && saved !== undefined) views.lists.update(views.adding(saved));

    if (this.#isInPlace(call) && call.keyAfter === undefined) return;
    // To reload a removed row's detail would only turn "removed" into a 404.
    if (call.action === 'remove') this.#outdated.set(views.lists, views.lists);
    else this.#outdate(key);
  }

  #isInPlace({ action, arg }: ChannelCall): boolean {
    return action === 'update' && this.parts.ordinary.isInPlace(arg as Partial<T>);
  }

  #outdate(key: unknown): void {
    const { views } = this.parts;
    this.#outdated.set(views.lists, views.lists).set(key, views.detailOf(key));
  }

  #invalidate(): void {
    const targets = [...this.#outdated.values()];
    this.#outdated.clear();
    for (const target of targets) target.invalidate({ afterWrite: true });
  }
}
