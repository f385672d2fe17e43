import { Component, inject } from '@angular/core';
import { NetworkStore } from '../../core/network/network-store';
import { LabelledField } from '../../ui/labelled-field';

const SLIDERS = [
  { fault: 'latency', label: 'Latency', max: 5000, step: 250, unit: ' ms' },
  { fault: 'lostRequests', label: 'Requests that never arrive', max: 100, step: 10, unit: '%' },
  { fault: 'lostAnswers', label: 'Carried out, answer lost', max: 100, step: 10, unit: '%' },
] as const;

@Component({
  selector: 'app-fault-controls',
  imports: [LabelledField],
  host: { class: 'card stack' },
  template: `
    <h2>Network faults</h2>
    <p class="muted small">
      They apply to every request in this tab, until you turn them off, sign out or reload. Set
      some, then log some time, rename someone in Team or post a credit in Billing. Pushed events
      are not requests, and still arrive.
    </p>
    <div class="fields">
      @for (slider of sliders; track slider.fault) {
        @let value = faults()[slider.fault];
        <app-labelled-field label="{{ slider.label }}: {{ value }}{{ slider.unit }}">
          <input
            #range
            type="range"
            [max]="slider.max"
            [step]="slider.step"
            [value]="value"
            (input)="set(slider.fault, range.valueAsNumber)"
          />
        </app-labelled-field>
      }
    </div>
    <label class="row">
      <input
        #offline
        type="checkbox"
        [checked]="faults().offline"
        (change)="store.change({ offline: offline.checked })"
      />
      Offline
    </label>
  `,
})
export class FaultControls {
  protected readonly store = inject(NetworkStore);
  protected readonly faults = this.store.faults$.asSignal();
  protected readonly sliders = SLIDERS;

  protected set(fault: (typeof SLIDERS)[number]['fault'], value: number): void {
    this.store.change({ [fault]: value });
  }
}
