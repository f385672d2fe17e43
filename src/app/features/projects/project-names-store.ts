import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createQuery } from '@state';
import { LiveStore } from '../../core/live/live-store';

export interface ProjectName {
  readonly id: string;
  readonly name: string;
}

/** The name of every project, for pickers and for rows that hold only an id. */
@Injectable({ providedIn: 'root' })
export class ProjectNamesStore {
  private readonly http = inject(HttpClient);
  private readonly projects = createQuery({
    name: 'project names',
    fetch: () => this.http.get<ProjectName[]>('/api/project-names'),
    invalidateOn: inject(LiveStore).changes('project-saved'),
  });

  readonly projects$ = this.projects().select((state) => state);
  /** Names by id, in the order of the names. */
  readonly names$ = this.projects$
    .select(({ data }) => data)
    .select((all): ReadonlyMap<string, string> => new Map(all?.map(({ id, name }) => [id, name])));

  reload(): void {
    this.projects.invalidate();
  }
}
