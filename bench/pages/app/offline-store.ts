import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import {
  createCollection,
  createStore,
  derive,
  offlineCollection,
  Outbox,
  provideOffline,
  provideOfflineUser,
} from '@state';
import { filter, firstValueFrom, of } from 'rxjs';
import type { Queue } from './queue';
import { matching, Row, ROW_STORE, RowStore, StoreProviders } from './row-store';

const address = new URLSearchParams(location.search);

/** The table on an offline collection. Edits are answered in the page, so that the time is the outbox's. */
@Injectable()
class OfflineStore implements RowStore, Queue {
  private readonly http = inject(HttpClient);
  private readonly outbox = inject(Outbox);
  private readonly received: number[] = [];
  private made = 0;
  private readonly text = createStore('');
  private readonly rows = createCollection({
    id: (row: Row) => row.id,
    list: (rows: number) =>
      this.http.get<Row[]>('/api/rows', { params: { rows, down: address.has('down') } }),
    update: async (_id, { minutes = NaN }) => void this.received.push(minutes),
    inPlace: ['minutes', 'billable'],
    offline: offlineCollection('rows', { idempotent: true }),
  });

  readonly visible = derive(
    [this.rows.list(Number(address.get('rows'))), this.text],
    ({ data }, text) => matching(data?.rows ?? [], text),
  ).asSignal();

  constructor() {
    globalThis.queue = this;
  }

  search(text: string): void {
    this.text.set(text);
  }

  toggle(row: Row): void {
    this.rows.update(row.id, { billable: !row.billable });
  }

  async add(count: number): Promise<void> {
    const rows = this.visible();
    const outcomes = Array.from({ length: count }, () => {
      const call = this.made++;
      return firstValueFrom(this.rows.update(rows[call % rows.length].id, { minutes: call }));
    });
    const other = (await Promise.all(outcomes)).find(({ status }) => status !== 'queued');
    if (other) throw new Error(`A call was not queued, but ended as "${other.status}".`);
  }

  async sent(count: number): Promise<void> {
    const { outbox, received } = this;
    await firstValueFrom(
      outbox.summary$.pipe(filter(({ waiting }) => !waiting && !!received.length)),
    );
    const inOrder = received.length === count && received.every((call, index) => call === index);
    if (!inOrder) throw new Error(`The ${count} calls were not sent once each and in order.`);
  }
}

export const providers: StoreProviders = [
  provideOffline(),
  // Until the user is signed in, the outbox keeps its calls.
  provideOfflineUser(() => of({ id: 'ada', signedIn: address.has('signed-in') })),
  { provide: ROW_STORE, useClass: OfflineStore },
];
