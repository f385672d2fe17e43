import { Component, computed, DestroyRef, inject, linkedSignal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { errorMessage } from '../../ui/error-message';
import { TextInput } from '../../ui/fields/text-input';
import { LabelledField } from '../../ui/labelled-field';
import { ProjectNamesStore } from '../projects/project-names-store';
import { formatClock } from './entry';
import { TimerStore } from './timer-store';

const PHASES = {
  idle: { status: 'Ready', action: 'Start' },
  waiting: { status: 'About to start', action: 'Cancel' },
  running: { status: 'Running', action: 'Stop' },
  stopped: { status: 'Not logged yet', action: 'Log time' },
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
  private readonly destroyRef = inject(DestroyRef);

  protected readonly store = inject(TimerStore);
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly settings = this.store.settings$.asSignal();
  protected readonly logging = this.store.logging$.asSignal();
  protected readonly delays = [0, 3, 10, 30, 60];

  private readonly reading = toSignal(this.store.reading$, { requireSync: true });
  protected readonly phase = computed(() => this.reading().phase);
  protected readonly words = computed(() => PHASES[this.phase()]);
  protected readonly clock = computed(() => formatClock(this.reading().seconds));
  /** Each lasts until what it is about has changed. */
  protected readonly failure = linkedSignal({ source: this.phase, computation: () => '' });
  protected readonly projectError = linkedSignal({ source: this.settings, computation: () => '' });

  protected act(): void {
    if (this.phase() !== 'idle') return this.stop();
    if (this.settings().projectId) this.store.start();
    else this.projectError.set('Choose the project that the time is for.');
  }

  protected discard(): void {
    if (confirm(`Discard ${this.clock()} without logging it?`)) this.store.reset();
  }

  private stop(): void {
    this.store
      .stop()
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.failure.set(errorMessage(end.error)));
  }
}
