import { Routes } from '@angular/router';
import { TimePage } from './time-page';

export default [
  { path: '', component: TimePage, canDeactivate: [(page: TimePage) => page.closeEditor()] },
] satisfies Routes;
