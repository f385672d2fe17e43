import { createCommand, createStore } from '@state';
import { endWith, ignoreElements, merge, mergeMap, takeUntil, tap, timer } from 'rxjs';
import { Experiment } from '../timeline';
import { at } from './at';

type Edit = Partial<Record<'count' | 'colour' | 'item', string>>;

export const optimisticEdits: Experiment = {
  title: 'Three optimistic edits',
  summary:
    'Each edit to one row shows at once. The server refuses the middle one, and only that one is taken back.',
  lanes: ['Requests', 'On screen'],
  run(pen) {
    const order = createStore({ count: '2', colour: 'red', item: 'cups' });
    const refuse = (edit: Edit): void => {
      if (edit.colour) throw new Error('Out of stock.');
    };
    const save = createCommand({
      run: (edit: Edit) =>
        pen.trace(
          'Requests',
          Object.values(edit).join(),
          timer(1500).pipe(tap(() => refuse(edit))),
        ),
      concurrency: 'merge',
      optimistic: (edit) => order.optimistic((row) => ({ ...row, ...edit })),
    });

    const edits$ = merge(
      at(500, { count: '6' }),
      at(1000, { colour: 'blue' }),
      at(1500, { item: 'mugs' }),
    );
    const finished$ = edits$.pipe(mergeMap(save), ignoreElements(), endWith(true));
    const shown$ = order.select(({ count, colour, item }) => `${count} ${colour} ${item}`);
    return pen.watch('On screen', shown$).pipe(takeUntil(finished$));
  },
};
