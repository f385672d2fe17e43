import { createStore, select, withProps } from '@ngneat/elf';
import {
  selectAllEntities,
  selectEntity,
  setEntities,
  updateEntities,
  withEntities,
} from '@ngneat/elf-entities';
import { Entrant, Row } from '../entrant';

export const elf: Entrant = {
  counter(see) {
    const store = createStore({ name: 'counter' }, withProps({ count: 0, label: 'clicks' }));
    store.pipe(select((state) => state.count)).subscribe(see);
    return () => store.update((state) => ({ ...state, count: state.count + 1 }));
  },
  rows(rows, see) {
    const store = createStore({ name: 'rows' }, withEntities<Row>());
    store.update(setEntities(rows));
    for (const { id } of rows) store.pipe(selectEntity(id)).subscribe(see);
    return (id, minutes) => store.update(updateEntities(id, { minutes }));
  },
  list(see) {
    const store = createStore({ name: 'list' }, withEntities<Row>());
    store.pipe(selectAllEntities()).subscribe(see);
    return {
      load: (rows) => store.update(setEntities(rows)),
      patch: (id, minutes) => store.update(updateEntities(id, { minutes })),
    };
  },
};
