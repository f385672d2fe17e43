import { Routes } from '@angular/router';
import { confirmLeaving } from '../../ui/editor/unsaved-edits';
import { TimePage } from './time-page';

export default [
  { path: '', component: TimePage, canDeactivate: [confirmLeaving] },
] satisfies Routes;
