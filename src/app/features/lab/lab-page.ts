import { Component } from '@angular/core';
import { ExperimentCard } from './experiment-card';
import { concurrency } from './experiments/concurrency';
import { heldNull } from './experiments/held-null';
import { missingSource } from './experiments/missing-source';
import { optimisticEdits } from './experiments/optimistic-edits';
import { sharing } from './experiments/sharing';
import { FaultControls } from './fault-controls';
import { SideBySide } from './side-by-side/side-by-side';

@Component({
  selector: 'app-lab-page',
  imports: [ExperimentCard, FaultControls, SideBySide],
  host: { class: 'page' },
  template: `
    <div>
      <h1>Lab</h1>
      <p class="muted">Make the network misbehave, and watch what the state kit does about it.</p>
    </div>
    <app-fault-controls />
    <app-side-by-side />
    <div>
      <h2>Timelines</h2>
      <p class="muted small">
        Each is drawn as the kit runs, with timers in place of a server. A bar is work under way: it
        ends done (✓), failed (✕) or cancelled (struck out). An upright line is a moment.
      </p>
    </div>
    @for (experiment of experiments; track experiment) {
      <app-experiment-card [experiment]="experiment" />
    }
  `,
})
export class LabPage {
  protected readonly experiments = [concurrency, optimisticEdits, sharing, heldNull, missingSource];
}
