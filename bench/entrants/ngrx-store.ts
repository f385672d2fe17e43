import { inject } from '@angular/core';
import { createEntityAdapter, EntityState } from '@ngrx/entity';
import {
  ActionReducer,
  createAction,
  createFeatureSelector,
  createReducer,
  createSelector,
  on,
  props,
  provideStore,
  Store,
} from '@ngrx/store';
import { inApp } from '../app';
import { Entrant, Row } from '../entrant';

const clicked = createAction('[Counter] Clicked');
const loaded = createAction('[Rows] Loaded', props<{ rows: Row[] }>());
const edited = createAction('[Rows] Edited', props<{ id: string; minutes: number }>());

const adapter = createEntityAdapter<Row>();
const rowsReducer = createReducer(
  adapter.getInitialState(),
  on(loaded, (state, { rows }) => adapter.setAll(rows, state)),
  on(edited, (state, { id, minutes }) => adapter.updateOne({ id, changes: { minutes } }, state)),
);
const { selectAll, selectEntities } = adapter.getSelectors(
  createFeatureSelector<EntityState<Row>>('feature'),
);

const storeOf = <T>(feature: ActionReducer<T>): Store =>
  inApp(() => inject(Store), provideStore({ feature }));

export const ngrxStore: Entrant = {
  counter(see) {
    const store = storeOf(
      createReducer(
        { count: 0, label: 'clicks' },
        on(clicked, (state) => ({ ...state, count: state.count + 1 })),
      ),
    );
    const selectCounter = createFeatureSelector<{ count: number }>('feature');
    store.select(createSelector(selectCounter, (state) => state.count)).subscribe(see);
    return () => store.dispatch(clicked());
  },
  rows(rows, see) {
    const store = storeOf(rowsReducer);
    store.dispatch(loaded({ rows }));
    for (const { id } of rows) {
      store.select(createSelector(selectEntities, (all) => all[id])).subscribe(see);
    }
    return (id, minutes) => store.dispatch(edited({ id, minutes }));
  },
  list(see) {
    const store = storeOf(rowsReducer);
    store.select(selectAll).subscribe(see);
    return {
      load: (rows) => store.dispatch(loaded({ rows })),
      patch: (id, minutes) => store.dispatch(edited({ id, minutes })),
    };
  },
};
