import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createQuery, offlineQuery } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { Project } from './project';

/** The name of every project, for pickers and for rows that hold only an id. */
@Injectable({ providedIn: 'root' })
export class ProjectNamesStore {
  private readonly http = inject(HttpClient);

  readonly projects = createQuery({
    name: 'project names',
    fetch: () => this.http.get<Pick<Project, 'id' | 'name'>[]>('/api/project-names'),
    invalidateOn: inject(LiveStore).changes('project-saved', 'project-removed'),
    offline: offlineQuery('project names'),
  });
  /** Names by id, in the order of the names. */
  readonly names$ = this.projects()
    .select(({ data }) => data)
    .select((all): ReadonlyMap<string, string> => new Map(all?.map(({ id, name }) => [id, name])));
}
