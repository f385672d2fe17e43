import { Component, computed, inject, input, linkedSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Router, RouterLink } from '@angular/router';
import { QueryView } from '../../ui/query-view';
import { ProjectStatus } from './project-status';
import { ProjectsStore } from './projects-store';

/** A 2 MB file can hold a million tasks, and drawing them all would freeze the tab. */
const TASKS_AT_ONCE = 200;

@Component({
  selector: 'app-project-detail-page',
  imports: [ProjectStatus, QueryView, RouterLink],
  host: { class: 'page' },
  templateUrl: './project-detail-page.html',
  styles: `
    li {
      overflow-wrap: anywhere;
    }
  `,
})
export class ProjectDetailPage {
  /** From the route. The router keeps this component when only the id changes. */
  readonly id = input.required<string>();

  private readonly router = inject(Router);
  private readonly limit = linkedSignal({ source: this.id, computation: () => TASKS_AT_ONCE });

  protected readonly store = inject(ProjectsStore);
  protected readonly state = toSignal(this.store.project(this.id), { requireSync: true });
  protected readonly tasks = computed(() => this.state().data?.tasks.slice(0, this.limit()) ?? []);

  protected open(id: string | null | undefined): void {
    if (id) this.router.navigate(['/projects', id], { queryParamsHandling: 'preserve' });
  }

  protected showMore(): void {
    this.limit.update((limit) => limit + TASKS_AT_ONCE);
  }
}
