import { Component, computed, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { QueryView } from '../../ui/query-view';
import { ProjectStatus } from './project-status';
import { ProjectsStore } from './projects-store';

/** The URL holds the search and the page, so links, reloads and the back button all work. */
@Component({
  selector: 'app-projects-page',
  imports: [ProjectStatus, QueryView, RouterLink],
  host: { class: 'page' },
  templateUrl: './projects-page.html',
  styles: `
    input {
      width: 11rem;
    }

    li a {
      font-weight: 500;
      overflow-wrap: anywhere;
      text-decoration: none;
    }

    li a:hover {
      text-decoration: underline;
    }

    .previous a {
      color: var(--muted);
    }
  `,
})
export class ProjectsPage {
  // The router binds these to the query string, where anything may have been typed.
  readonly search = input('', { transform: (text: unknown) => String(text ?? '') });
  readonly page = input(1, { transform: pageNumber });

  private readonly router = inject(Router);
  private readonly listing = computed(() => ({ search: this.search(), page: this.page() }));

  protected readonly store = inject(ProjectsStore);
  protected readonly projects = this.store.pages
    .follow(this.listing, { keepPrevious: true })
    .asSignal();
  protected readonly lastPage = computed(() => {
    const { data } = this.projects();
    return data?.total ? Math.ceil(data.total / data.pageSize) : 1;
  });

  protected find(search: string): void {
    // Replaced, so that the back button does not go through every letter.
    this.router.navigate([], { queryParams: { search: search || null }, replaceUrl: true });
  }

  protected turnTo(wanted: number): void {
    const page = Math.max(1, Math.min(wanted, this.lastPage()));
    this.router.navigate([], {
      queryParams: { page: page > 1 ? page : null },
      queryParamsHandling: 'merge',
    });
  }
}

function pageNumber(text: unknown): number {
  const page = Number(text);
  return Number.isSafeInteger(page) && page > 0 ? page : 1;
}
