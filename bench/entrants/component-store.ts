import { ComponentStore } from '@ngrx/component-store';
import { inApp } from '../app';
import { byId, Entrant, Row, withMinutes } from '../entrant';

type Edit = Pick<Row, 'id' | 'minutes'>;

export const componentStore: Entrant = {
  counter(see) {
    const store = inApp(() => new ComponentStore({ count: 0, label: 'clicks' }));
    store.select((state) => state.count).subscribe(see);
    return store.updater((state) => ({ ...state, count: state.count + 1 }));
  },
  rows(rows, see) {
    const store = inApp(() => new ComponentStore(byId(rows)));
    for (const { id } of rows) store.select((all) => all[id]).subscribe(see);
    const edit = store.updater((all, { id, minutes }: Edit) => ({
      ...all,
      [id]: { ...all[id], minutes },
    }));
    return (id, minutes) => edit({ id, minutes });
  },
  list(see) {
    const store = inApp(() => new ComponentStore({ rows: [] as Row[] }));
    store.select((state) => state.rows).subscribe(see);
    const edit = store.updater(({ rows }, { id, minutes }: Edit) => ({
      rows: withMinutes(rows, id, minutes),
    }));
    return {
      load: (rows) => store.setState({ rows }),
      patch: (id, minutes) => edit({ id, minutes }),
    };
  },
};
