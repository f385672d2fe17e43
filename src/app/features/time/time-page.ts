import { Component, inject } from '@angular/core';
import { QueryView } from '../../ui/query-view';
import { ProjectNamesStore } from '../projects/project-names-store';
import { EntryTable } from './entry-table';
import { TimerCard } from './timer-card';

@Component({
  selector: 'app-time-page',
  imports: [EntryTable, QueryView, TimerCard],
  host: { class: 'page' },
  template: `
    <div>
      <h1>Time</h1>
      <p class="muted">Run the timer, and see what the team has logged.</p>
    </div>
    @if (names().status === 'error' && !names().data) {
      <app-query-view what="the projects" [state]="names()" (retry)="projects.invalidate()" />
    }
    <app-timer-card />
    <app-entry-table />
  `,
})
export class TimePage {
  protected readonly projects = inject(ProjectNamesStore).projects;
  protected readonly names = this.projects().asSignal();
}
