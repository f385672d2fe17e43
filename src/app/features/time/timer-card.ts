import { Component, computed, inject, linkedSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { TextInput } from '../../ui/fields/text-input';
import { LabelledField } from '../../ui/labelled-field';
import { ProjectNamesStore } from '../projects/project-names-store';
import { formatClock } from './entry';
import { TimerStore } from './timer-store';

const PHASES = {
  idle: { status: 'Ready', action: 'Start' },
  waiting: { status: 'About to start', action: 'Cancel' },
  running: { status: 'Running', action: 'Stop' },
};

@Component({
  selector: 'app-timer-card',
  imports: [LabelledField, TextInput],
  templateUrl: './timer-card.html',
  styles: `
    .clock {
      font-size: clamp(1.375rem, 6vw, 2rem);
      font-weight: 600;
    }

    .primary {
      min-width: 5rem;
    }
  `,
})
export class TimerCard {
  protected readonly store = inject(TimerStore);
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly settings = this.store.settings$.asSignal();
  protected readonly delays = [0, 3, 10, 30, 60];

  private readonly reading = toSignal(this.store.reading$, { requireSync: true });
  protected readonly phase = computed(() => this.reading().phase);
  protected readonly words = computed(() => PHASES[this.phase()]);
  protected readonly clock = computed(() => formatClock(this.reading().seconds));
  /** It lasts until the settings change. */
  protected readonly projectError = linkedSignal({ source: this.settings, computation: () => '' });

  protected act(): void {
    if (this.phase() !== 'idle') return this.store.stop();
    if (this.settings().projectId) this.store.start();
    else this.projectError.set('Choose the project that the time is for.');
  }

  protected discard(): void {
    if (confirm(`Discard ${this.clock()} without logging it?`)) this.store.reset();
  }
}
