import { Component, input } from '@angular/core';
import { Project } from './project';

@Component({
  selector: 'app-project-status',
  template: `
    @let count = project().taskCount;
    @switch (project().status) {
      @case ('UPLOADED') {
        <span class="badge warning">Uploaded, reading tasks…</span>
      }
      @case ('PARSED') {
        <span class="badge"
          >{{ count.toLocaleString('en') }} {{ count === 1 ? 'task' : 'tasks' }}</span
        >
      }
      @case ('FAILED') {
        <span class="badge danger">Failed</span>
      }
    }
  `,
})
export class ProjectStatus {
  readonly project = input.required<Project>();
}
