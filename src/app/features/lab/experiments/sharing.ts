import { cacheOnce } from '@state';
import {
  defer,
  identity,
  merge,
  mergeMap,
  MonoTypeOperatorFunction,
  Observable,
  share,
  shareReplay,
  takeUntil,
  tap,
  timer,
} from 'rxjs';
import { Experiment, Pen } from '../timeline';
import { at } from './at';

const WAYS: Record<string, MonoTypeOperatorFunction<number>> = {
  unshared: identity,
  share: share(),
  shareReplay: shareReplay({ bufferSize: 1, refCount: true }),
  cacheOnce: cacheOnce(),
};

export const sharing: Experiment = {
  title: 'Sharing work that has a side effect',
  summary:
    'A subscribes and soon leaves, B and C overlap, and D comes late. Each bar is one run of the work. Here shareReplay has refCount on; cacheOnce is the same with it off.',
  lanes: ['Subscribers', ...Object.keys(WAYS)],
  run(pen) {
    const visits$ = merge(at(0, 'A'), at(600, 'B'), at(900, 'C'), at(2000, 'D'));
    return merge(
      pen.watch('Subscribers', merge(visits$, at(400, 'A leaves'))),
      ...Object.keys(WAYS).map((way) => visit(way, visits$, pen)),
    );
  },
};

function visit(way: string, visits$: Observable<string>, pen: Pen): Observable<unknown> {
  let effects = 0;
  const work$ = defer(() => pen.trace(way, `#${++effects}`, at(1000, effects))).pipe(WAYS[way]);
  return visits$.pipe(
    mergeMap((who) =>
      (who === 'A' ? work$.pipe(takeUntil(timer(400))) : work$).pipe(
        tap((run) => pen.note(way, `${who} gets #${run}`)),
      ),
    ),
    tap({ complete: () => pen.note(way, `Effects: ${effects}`) }),
  );
}
