import { BehaviorSubject, distinctUntilChanged, map, Observable } from 'rxjs';
import { byId, Entrant, Row, withMinutes } from '../entrant';

const select = <T, R>(state$: Observable<T>, project: (state: T) => R): Observable<R> =>
  state$.pipe(map(project), distinctUntilChanged());

/** The service that people write when they use no library. */
export const behaviorSubject: Entrant = {
  counter(see) {
    const state = new BehaviorSubject({ count: 0, label: 'clicks' });
    select(state, ({ count }) => count).subscribe(see);
    return () => {
      const { value } = state;
      state.next({ ...value, count: value.count + 1 });
    };
  },
  rows(rows, see) {
    const state = new BehaviorSubject(byId(rows));
    for (const { id } of rows) select(state, (all) => all[id]).subscribe(see);
    return (id, minutes) => state.next({ ...state.value, [id]: { ...state.value[id], minutes } });
  },
  list(see) {
    const state = new BehaviorSubject<Row[]>([]);
    state.subscribe(see);
    return {
      load: (rows) => state.next(rows),
      patch: (id, minutes) => state.next(withMinutes(state.value, id, minutes)),
    };
  },
};
