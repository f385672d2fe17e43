import { computed, inject, Signal } from '@angular/core';
import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import { inApp } from '../app';
import { Entrant, Row, See } from '../entrant';

const CounterStore = signalStore(
  { providedIn: 'root' },
  withState({ count: 0, label: 'clicks' }),
  withMethods((store) => ({
    increment: () => patchState(store, ({ count }) => ({ count: count + 1 })),
  })),
);

const RowStore = signalStore(
  { providedIn: 'root' },
  withEntities<Row>(),
  withMethods((store) => ({
    load: (rows: Row[]) => patchState(store, setAllEntities(rows)),
    edit: (id: string, minutes: number) =>
      patchState(store, updateEntity({ id, changes: { minutes } })),
  })),
);

/** Reads signals as a template would. It is the cheapest way to watch: no effect is scheduled. */
function renderer<T>(signals: Signal<T>[], see: See<T>): () => void {
  const shown = signals.map((signal) => signal());
  shown.forEach((value) => see(value));
  return () => {
    for (let index = 0; index < signals.length; index++) {
      const value = signals[index]();
      if (value !== shown[index]) see((shown[index] = value));
    }
  };
}

export const ngrxSignalStore: Entrant = {
  counter(see) {
    const store = inApp(() => inject(CounterStore));
    const render = renderer([store.count], see);
    return () => {
      store.increment();
      render();
    };
  },
  rows(rows, see) {
    const store = inApp(() => inject(RowStore));
    store.load(rows);
    const signals = rows.map(({ id }) => computed(() => store.entityMap()[id]));
    const render = renderer<Row | undefined>(signals, see);
    return (id, minutes) => {
      store.edit(id, minutes);
      render();
    };
  },
  list(see) {
    const store = inApp(() => inject(RowStore));
    const render = renderer<readonly Row[]>([store.entities], see);
    return {
      load(rows) {
        store.load(rows);
        render();
      },
      patch(id, minutes) {
        store.edit(id, minutes);
        render();
      },
    };
  },
};
