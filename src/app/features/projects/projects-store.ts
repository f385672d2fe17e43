import { HttpClient } from '@angular/common/http';
import { inject, Injectable, Signal } from '@angular/core';
import { createQuery, derive, poll, QueryState, StateStream } from '@state';
import { EMPTY, merge, Observable, switchMap } from 'rxjs';
import { LiveStore } from '../../core/live/live-store';
import { isParsing, Listing, ProjectDetail, ProjectPage } from './project';

const POLL_MS = 1000;

@Injectable({ providedIn: 'root' })
export class ProjectsStore {
  private readonly http = inject(HttpClient);
  private readonly live = inject(LiveStore);

  private readonly pages = createQuery({
    name: 'project pages',
    fetch: (listing: Listing) =>
      this.http.get<ProjectPage>('/api/projects', { params: { ...listing } }),
    invalidateOn: this.live.changes('project-saved'),
  });
  private readonly details = createQuery({
    name: 'project details',
    fetch: (id: string) => this.http.get<ProjectDetail>(`/api/projects/${encodeURIComponent(id)}`),
    // Any project, since a new one changes the next and previous of its neighbours.
    invalidateOn: this.live.changes('project-saved'),
  });

  /** The page that `listing` asks for. The last one stays until it is there. */
  page(listing: Signal<Listing>): Observable<QueryState<ProjectPage>> {
    const page$ = this.pages.follow(listing, { keepPrevious: true });
    return this.polledWhile(page$, ({ items }) => items.some(isParsing));
  }

  /** The project with the latest `id`, and never an earlier one. */
  project(id: Signal<string>): Observable<QueryState<ProjectDetail>> {
    return this.polledWhile(this.details.follow(id), isParsing);
  }

  /** Reloads what is on screen. With this method, a command can list the store in `invalidates`. */
  invalidate(options?: { afterWrite?: boolean }): void {
    this.pages.invalidate(options);
    this.details.invalidate(options);
  }

  /** The end of a parse is pushed. While the feed is down, it has to be asked for. */
  private polledWhile<T>(
    state$: StateStream<QueryState<T>>,
    parsing: (data: T) => boolean,
  ): Observable<QueryState<T>> {
    const reload = (): Observable<never> => {
      this.invalidate();
      return merge(this.pages.settled(), this.details.settled());
    };
    const polling$ = derive(
      [state$, this.live.status$],
      ({ data }, feed) => feed !== 'open' && !!data && parsing(data),
    ).pipe(switchMap((needed) => (needed ? poll(reload, { every: POLL_MS }) : EMPTY)));
    return merge(state$, polling$);
  }
}
