import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createQuery } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { isParsing, Listing, Project, ProjectDetail, ProjectPage, Upload } from './project';

const urlOf = (id: string): string => `/api/projects/${encodeURIComponent(id)}`;
/** The end of a parse is pushed, but the feed may be down. */
const POLL_MS = 1000;

@Injectable({ providedIn: 'root' })
export class ProjectsStore {
  private readonly http = inject(HttpClient);
  private readonly changes$ = inject(LiveStore).changes('project-saved', 'project-removed');

  readonly pages = createQuery({
    name: 'project pages',
    fetch: (listing: Listing) =>
      this.http.get<ProjectPage>('/api/projects', { params: { ...listing } }),
    pollInterval: ({ data }) => (data?.items.some(isParsing) ? POLL_MS : 0),
    invalidateOn: this.changes$,
  });

  readonly details = createQuery({
    name: 'project details',
    fetch: (id: string) => this.http.get<ProjectDetail>(urlOf(id)),
    pollInterval: ({ data }) => (data && isParsing(data) ? POLL_MS : 0),
    // Any project, since a new one changes the next and previous of its neighbours.
    invalidateOn: this.changes$,
  });

  readonly upload = createCommand({
    name: 'upload project',
    run: ({ id, name, file }: Upload) =>
      this.http.post('/api/projects', file, {
        params: { id, name, fileName: file.name },
        headers: { 'Content-Type': 'application/octet-stream' },
        observe: 'events',
        // Needs `withXhr()`: fetch, the default, cannot report it.
        reportUploadProgress: true,
      }),
    concurrency: 'exhaust',
    invalidates: () => [this.pages, this.details],
  });

  readonly rename = createCommand({
    name: 'rename project',
    run: ({ id, name }: Pick<Project, 'id' | 'name'>) => this.http.patch(urlOf(id), { name }),
    optimistic: ({ id, name }) => [
      this.details(id).optimistic((project) => ({ ...project, name })),
      this.pages.optimistic((page) => ({
        ...page,
        items: page.items.map((project) => (project.id === id ? { ...project, name } : project)),
      })),
    ],
    invalidates: () => [this.pages, this.details],
  });

  readonly remove = createCommand({
    name: 'remove project',
    run: (id: string) => this.http.delete(urlOf(id)),
    optimistic: (id) =>
      this.pages.optimistic((page) => ({
        ...page,
        items: page.items.filter((project) => project.id !== id),
      })),
    invalidates: () => [this.pages, this.details],
  });
}
