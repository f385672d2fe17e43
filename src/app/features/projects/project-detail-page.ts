import { Component, computed, inject, input, linkedSignal, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { asResource } from '@state';
import { errorMessage } from '../../ui/error-message';
import { RowActions } from '../../ui/list/row-actions';
import { ProjectDetail } from './project';
import { ProjectEditor } from './project-editor';
import { ProjectStatus } from './project-status';
import { ProjectsStore } from './projects-store';

/** A 2 MB file can hold a million tasks, and drawing them all would freeze the tab. */
const TASKS_AT_ONCE = 200;

@Component({
  selector: 'app-project-detail-page',
  imports: [ProjectEditor, ProjectStatus, RouterLink, RowActions],
  host: { class: 'page' },
  templateUrl: './project-detail-page.html',
  styles: `
    .title {
      flex-wrap: nowrap;
      align-items: start;
    }

    h1,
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
  protected readonly detail = asResource(this.store.details.follow(this.id));
  /** After a failure there is none, so a project that someone has deleted does not linger. */
  protected readonly project = computed(() =>
    this.detail.hasValue() ? this.detail.value() : null,
  );
  protected readonly failure = computed(() => errorMessage(this.detail.error()));
  protected readonly tasks = computed(() => this.project()?.tasks.slice(0, this.limit()) ?? []);
  protected readonly renaming = signal<ProjectDetail | undefined>(undefined);

  protected open(id: string | null | undefined): void {
    if (id) this.router.navigate(['/projects', id], { queryParamsHandling: 'preserve' });
  }

  /** A refusal comes as a toast, and the project is then back in the list. */
  protected remove(): void {
    this.store.remove(this.id());
    this.router.navigate(['/projects'], { queryParamsHandling: 'preserve', replaceUrl: true });
  }

  protected showMore(): void {
    this.limit.update((limit) => limit + TASKS_AT_ONCE);
  }
}
