import { holdNull } from '@state';
import { ignoreElements, merge, timer } from 'rxjs';
import { Experiment } from '../timeline';
import { at } from './at';

export const heldNull: Experiment = {
  title: 'A first null that means “not known yet”',
  summary:
    'An auth source says null before it knows who is there. holdNull(2000) hides that null, so no sign-in page flashes by. A later null passes, and so does one that turns out to be true.',
  lanes: ['Signed in', 'Signed in, held', 'Stranger', 'Stranger, held'],
  run(pen) {
    const user$ = merge(at(0, null), at(1000, 'Ada'), at(3000, null));
    const stranger$ = merge(at(0, null), timer(3000).pipe(ignoreElements()));
    return merge(
      pen.watch('Signed in', user$),
      pen.watch('Signed in, held', user$.pipe(holdNull(2000))),
      pen.watch('Stranger', stranger$),
      pen.watch('Stranger, held', stranger$.pipe(holdNull(2000))),
    );
  },
};
