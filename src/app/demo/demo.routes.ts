import { Route, Routes } from '@angular/router';
import { ChartColumn, Clock, FlaskConical, FolderKanban, IconNode, Receipt, Users } from 'lucide';
import { signedIn, signedOut } from '../core/auth/auth-guards';

const page = (
  path: string,
  title: string,
  icon: IconNode,
  loadChildren: Route['loadChildren'],
): Route => ({
  path,
  title,
  loadChildren,
  canMatch: [signedIn],
  data: { nav: true, icon },
});

export const demoRoutes: Routes = [
  // The first match wins, so the welcome page shows once the demo is removed.
  { path: '', pathMatch: 'full', redirectTo: 'dashboard' },

  page(
    'dashboard',
    'Dashboard',
    ChartColumn,
    () => import('../features/dashboard/dashboard-routes'),
  ),
  page('time', 'Time', Clock, () => import('../features/time/time-routes')),
  page('projects', 'Projects', FolderKanban, () => import('../features/projects/projects-routes')),
  page('billing', 'Billing', Receipt, () => import('../features/billing/billing-routes')),
  page('team', 'Team', Users, () => import('../features/team/team-routes')),
  page('lab', 'Lab', FlaskConical, () => import('../features/lab/lab-routes')),

  {
    path: 'sign-in',
    title: 'Sign in',
    canActivate: [signedOut],
    loadChildren: () => import('../features/sign-in/sign-in-routes'),
  },
];
