import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { marbles, provideStateTesting } from '@state/testing';
import { concurrency } from './experiments/concurrency';
import { heldNull } from './experiments/held-null';
import { missingSource } from './experiments/missing-source';
import { optimisticEdits } from './experiments/optimistic-edits';
import { sharing } from './experiments/sharing';
import { describeMark, Experiment } from './timeline';
import { TimelineStore } from './timeline-store';

describe('TimelineStore', () => {
  let store: TimelineStore;
  let handleError: jasmine.Spy;

  beforeEach(() => {
    handleError = jasmine.createSpy('handleError');
    TestBed.configureTestingModule({
      providers: [
        provideStateTesting(),
        TimelineStore,
        { provide: ErrorHandler, useValue: { handleError } },
      ],
    });
    store = TestBed.inject(TimelineStore);
  });

  const lane = (name: string) =>
    store.timeline$.value.marks.filter((mark) => mark.lane === name).map(describeMark);

  function run(experiment: Experiment, diagram = 'r') {
    marbles(({ act }) => act(diagram, { r: () => store.run(experiment) }));
    const { marks, running } = store.timeline$.value;
    expect(running).toBeFalse();
    expect(new Set(marks.map((mark) => mark.lane))).toEqual(new Set(experiment.lanes));
  }

  it('shows what each concurrency policy does with three overlapping calls', () => {
    run(concurrency);
    expect(lane('concat')).toEqual([
      'A from 0.0 s, done at 1.0 s',
      'B from 1.0 s, done at 2.0 s',
      'C from 2.0 s, done at 3.0 s',
    ]);
    expect(lane('merge')).toEqual([
      'A from 0.0 s, done at 1.0 s',
      'B from 0.4 s, done at 1.4 s',
      'C from 0.8 s, done at 1.8 s',
    ]);
    expect(lane('switch').filter((words) => words.includes('from'))).toEqual([
      'A from 0.0 s, cancelled at 0.4 s',
      'B from 0.4 s, cancelled at 0.8 s',
      'C from 0.8 s, done at 1.8 s',
    ]);
    expect(lane('exhaust')).toEqual([
      'A from 0.0 s, done at 1.0 s',
      'B cancelled at 0.4 s',
      'C cancelled at 0.8 s',
    ]);
  });

  it('shows that only the refused edit is taken back', () => {
    run(optimisticEdits);
    expect(lane('Requests')[1]).toBe('blue from 1.0 s, failed at 2.5 s');
    expect(lane('On screen')).toEqual([
      '2 red cups at 0.0 s',
      '6 red cups at 0.5 s',
      '6 blue cups at 1.0 s',
      '6 blue mugs at 1.5 s',
      '6 red mugs at 2.5 s',
    ]);
  });

  it('counts the side effects of each way of sharing, afresh on each run', () => {
    run(sharing, 'r 5s r');
    expect(sharing.lanes.slice(1).map((way) => lane(way).slice(-2).join('; '))).toEqual([
      'D gets #4 at 3.0 s; Effects: 4 at 3.0 s',
      'D gets #3 at 3.0 s; Effects: 3 at 3.0 s',
      'D gets #2 at 2.0 s; Effects: 2 at 2.0 s',
      'D gets #1 at 2.0 s; Effects: 1 at 2.0 s',
    ]);
  });

  it('shows the early null hidden, and the true one late', () => {
    run(heldNull);
    expect(lane('Signed in')).toEqual(['null at 0.0 s', 'Ada at 1.0 s', 'null at 3.0 s']);
    expect(lane('Signed in, held')).toEqual(['Ada at 1.0 s', 'null at 3.0 s']);
    expect(lane('Stranger, held')).toEqual(['null at 2.0 s']);
  });

  it('shows the missing source named, and ends the bar that still waits', () => {
    run(missingSource);
    expect(lane('combineRequired')[1]).toMatch(/^error at 1.5 s: .*margins/);
    expect(lane('combineLatest')).toEqual(['waiting from 0.0 s, cancelled at 3.0 s']);
  });

  it('leaves nothing of a run that is restarted, not even its staged failure', async () => {
    run(optimisticEdits, 'r 1200ms r');
    await Promise.resolve();
    expect(lane('Requests').length).toBe(3);
    expect(handleError).not.toHaveBeenCalled();
  });
});
