import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { createStore } from '@state';
import { Subject, switchMap } from 'rxjs';
import { recordRun } from './record-run';
import { Experiment, Timeline } from './timeline';

/** The latest run of an experiment. Each card has its own, which ends with the card. */
@Injectable()
export class TimelineStore {
  private readonly injector = inject(EnvironmentInjector);
  private readonly runs = new Subject<Experiment>();
  private readonly timeline = createStore<Timeline>({ marks: [], now: 0, running: false });

  readonly timeline$ = this.timeline.asReadonly();

  constructor() {
    this.timeline.connect(
      this.runs.pipe(switchMap((experiment) => recordRun(experiment, this.injector))),
      (_, timeline) => timeline,
    );
  }

  run(experiment: Experiment): void {
    this.runs.next(experiment);
  }
}
