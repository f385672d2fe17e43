import { combineRequired } from '@state';
import { combineLatest, merge, NEVER, Observable, takeUntil, timer } from 'rxjs';
import { Experiment } from '../timeline';
import { at } from './at';

export const missingSource: Experiment = {
  title: 'A source that never emits',
  summary:
    'A chart needs its height, domain and margins, and nobody sets the margins. combineLatest waits in silence until we give up. combineRequired says what is missing.',
  lanes: ['Sources', 'combineLatest', 'combineRequired'],
  run(pen) {
    const sources = { height: at(300, 'height'), domain: at(1100, 'domain'), margins: NEVER };
    const wait = (lane: string, combined$: Observable<unknown>): Observable<unknown> =>
      pen.watch(lane, pen.trace(lane, 'waiting', combined$));
    return merge(
      pen.watch('Sources', merge(...Object.values(sources))),
      wait('combineLatest', combineLatest(sources)),
      wait('combineRequired', combineRequired(sources, { within: 1500 })),
    ).pipe(takeUntil(timer(3000)));
  },
};
