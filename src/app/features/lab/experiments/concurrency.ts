import { Concurrency, createCommand } from '@state';
import { merge, mergeMap, tap, timer } from 'rxjs';
import { Experiment } from '../timeline';
import { at } from './at';

const POLICIES: Concurrency[] = ['concat', 'merge', 'switch', 'exhaust'];

export const concurrency: Experiment = {
  title: 'Four concurrency policies',
  summary:
    'The same three calls go to four commands, and each request takes a second. A call waits its turn, runs alongside, replaces the last, or is dropped.',
  lanes: ['Calls', ...POLICIES],
  run(pen) {
    const commands = POLICIES.map((policy) => {
      const command = createCommand({
        run: (call: string) => pen.trace(policy, call, timer(1000)),
        concurrency: policy,
      });
      return (call: string) =>
        command(call).pipe(
          tap(({ status }) => status === 'cancelled' && pen.note(policy, `${call} ${status}`)),
        );
    });
    return merge(at(0, 'A'), at(400, 'B'), at(800, 'C')).pipe(
      tap((call) => pen.note('Calls', call)),
      mergeMap((call) => merge(...commands.map((command) => command(call)))),
    );
  },
};
