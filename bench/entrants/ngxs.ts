import { inject, Injectable, Type } from '@angular/core';
import {
  Action,
  createSelector,
  provideStore,
  State,
  StateContext,
  StateToken,
  Store,
} from '@ngxs/store';
import { patch, updateItem } from '@ngxs/store/operators';
import { inApp } from '../app';
import { byId, Entrant, Row } from '../entrant';

class Clicked {
  static readonly type = '[Counter] Clicked';
}

class Loaded {
  static readonly type = '[Rows] Loaded';
  constructor(readonly rows: Row[]) {}
}

class Edited {
  static readonly type = '[Rows] Edited';
  constructor(
    readonly id: string,
    readonly minutes: number,
  ) {}
}

const COUNTER = new StateToken<{ count: number; label: string }>('counter');
const ROWS = new StateToken<Record<string, Row>>('rows');
const LIST = new StateToken<Row[]>('list');

@State({ name: COUNTER, defaults: { count: 0, label: 'clicks' } })
@Injectable()
class CounterState {
  @Action(Clicked)
  click(context: StateContext<{ count: number }>): void {
    context.setState((state) => ({ ...state, count: state.count + 1 }));
  }
}

@State({ name: ROWS, defaults: {} })
@Injectable()
class RowsState {
  @Action(Loaded)
  load(context: StateContext<Record<string, Row>>, { rows }: Loaded): void {
    context.setState(byId(rows));
  }

  @Action(Edited)
  edit(context: StateContext<Record<string, Row>>, { id, minutes }: Edited): void {
    context.setState(patch({ [id]: patch<Row>({ minutes }) }));
  }
}

@State({ name: LIST, defaults: [] })
@Injectable()
class ListState {
  @Action(Loaded)
  load(context: StateContext<Row[]>, { rows }: Loaded): void {
    context.setState(rows);
  }

  @Action(Edited)
  edit(context: StateContext<Row[]>, { id, minutes }: Edited): void {
    context.setState(updateItem<Row>((row) => row.id === id, patch({ minutes })));
  }
}

const storeOf = (state: Type<unknown>): Store => inApp(() => inject(Store), provideStore([state]));

export const ngxs: Entrant = {
  counter(see) {
    const store = storeOf(CounterState);
    store.select(createSelector([COUNTER], (state) => state.count)).subscribe(see);
    return () => store.dispatch(new Clicked());
  },
  rows(rows, see) {
    const store = storeOf(RowsState);
    store.dispatch(new Loaded(rows));
    for (const { id } of rows)
      store.select(createSelector([ROWS], (all) => all[id])).subscribe(see);
    return (id, minutes) => store.dispatch(new Edited(id, minutes));
  },
  list(see) {
    const store = storeOf(ListState);
    store.select(LIST).subscribe(see);
    return {
      load: (rows) => store.dispatch(new Loaded(rows)),
      patch: (id, minutes) => store.dispatch(new Edited(id, minutes)),
    };
  },
};
