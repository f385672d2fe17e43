import { Routes } from '@angular/router';
import { confirmLeaving } from '../../ui/editor/unsaved-edits';
import { NewProjectPage } from './new-project-page';
import { ProjectDetailPage } from './project-detail-page';
import { ProjectsPage } from './projects-page';

export default [
  { path: '', component: ProjectsPage },
  { path: 'new', title: 'New project', component: NewProjectPage },
  { path: ':id', title: 'Project', component: ProjectDetailPage, canDeactivate: [confirmLeaving] },
] satisfies Routes;
