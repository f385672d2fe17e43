import { HttpClient, HttpEventType } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createStore, derive } from '@state';
import { filter, map, tap } from 'rxjs';
import { Project } from './project';
import { ProjectsStore } from './projects-store';

export interface Upload {
  /** Sending the same id again makes no second project. */
  readonly id: string;
  readonly name: string;
  readonly file: File;
}

/** Provided by its page. An upload that has begun still runs to its end if the user leaves. */
@Injectable()
export class UploadStore {
  private readonly http = inject(HttpClient);
  private readonly projects = inject(ProjectsStore);
  private readonly percent = createStore(0, { name: 'upload progress' });

  readonly upload = createCommand({
    name: 'upload project',
    run: ({ id, name, file }: Upload) =>
      this.http
        .post<Project>('/api/projects', file, {
          params: { id, name, fileName: file.name },
          headers: { 'Content-Type': 'application/octet-stream' },
          observe: 'events',
          // Needs `withXhr()` in app.config.ts: fetch, the default, cannot report it.
          reportUploadProgress: true,
        })
        .pipe(
          tap({
            next: (event) => {
              if (event.type !== HttpEventType.UploadProgress || !event.total) return;
              this.percent.set(Math.floor((100 * event.loaded) / event.total));
            },
            finalize: () => this.percent.reset(),
          }),
          filter((event) => event.type === HttpEventType.Response),
          map(({ body }) => body as Project),
        ),
    concurrency: 'exhaust',
    invalidates: () => [this.projects],
  });

  /** How much has been sent, from 0 to 100, or null while no upload is under way. */
  readonly percent$ = derive([this.upload.pending$, this.percent], (pending, percent) =>
    pending ? percent : null,
  );
}
