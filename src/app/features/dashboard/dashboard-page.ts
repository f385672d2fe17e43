import { Component, computed, inject } from '@angular/core';
import { QueryView } from '../../ui/query-view';
import { dayFormat, formatClock, formatDuration } from '../time/entry';
import { HoursChart } from './hours-chart';
import { HoursStore } from './hours-store';
import { RunningTotalStore } from './running-total-store';

@Component({
  selector: 'app-dashboard-page',
  imports: [HoursChart, QueryView],
  host: { class: 'page' },
  templateUrl: './dashboard-page.html',
  styles: `
    .fields {
      align-items: stretch;
    }

    .figure {
      font-size: 2rem;
      font-weight: 600;
      font-variant-numeric: tabular-nums;
    }
  `,
})
export class DashboardPage {
  protected readonly store = inject(HoursStore);
  protected readonly counter = inject(RunningTotalStore);
  protected readonly hours = this.store.hours$.asSignal();
  protected readonly period = this.store.period$.asSignal();
  protected readonly days = this.store.days$.asSignal();
  protected readonly total = this.counter.total$.asSignal();
  protected readonly sum = computed(() => this.days().reduce((sum, day) => sum + day.seconds, 0));

  protected readonly periods = [7, 30, 90];
  protected readonly formatDay = dayFormat({ dateStyle: 'full' });
  protected readonly formatClock = formatClock;
  protected readonly formatDuration = formatDuration;
}
