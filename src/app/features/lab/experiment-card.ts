import { Component, inject, input, OnInit } from '@angular/core';
import { Experiment } from './timeline';
import { TimelineStore } from './timeline-store';
import { TimelineView } from './timeline-view';

@Component({
  selector: 'app-experiment-card',
  imports: [TimelineView],
  providers: [TimelineStore],
  template: `
    <section class="card stack" [attr.aria-label]="experiment().title">
      <div class="row spread">
        <h3>{{ experiment().title }}</h3>
        <button type="button" (click)="store.run(experiment())">
          {{ timeline().running ? 'Restart' : 'Run again' }}
        </button>
      </div>
      <p class="muted small">{{ experiment().summary }}</p>
      <app-timeline-view [lanes]="experiment().lanes" [timeline]="timeline()" />
    </section>
  `,
})
export class ExperimentCard implements OnInit {
  readonly experiment = input.required<Experiment>();

  protected readonly store = inject(TimelineStore);
  protected readonly timeline = this.store.timeline$.asSignal();

  ngOnInit(): void {
    this.store.run(this.experiment());
  }
}
