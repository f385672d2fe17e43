import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCollection, createStore, derive } from '@state';
import { LIST_URL, matching, Row, ROW_STORE, RowStore, StoreProviders, urlOf } from './row-store';

@Injectable()
class KitStore implements RowStore {
  private readonly http = inject(HttpClient);
  private readonly text = createStore('');
  private readonly rows = createCollection({
    id: (row: Row) => row.id,
    list: () => this.http.get<Row[]>(LIST_URL),
    update: (id, changes) => this.http.patch<void>(urlOf(id), changes),
    inPlace: ['billable'],
  });

  readonly visible = derive([this.rows.list(), this.text], ({ data }, text) =>
    matching(data?.rows ?? [], text),
  ).asSignal();

  search(text: string): void {
    this.text.set(text);
  }

  toggle(row: Row): void {
    this.rows.update(row.id, { billable: !row.billable });
  }
}

export const providers: StoreProviders = [{ provide: ROW_STORE, useClass: KitStore }];
