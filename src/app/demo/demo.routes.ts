import { Route, Routes } from '@angular/router';
import { signedIn, signedOut } from '../core/auth/auth-guards';

const page = (path: string, title: string, loadChildren: Route['loadChildren']): Route => ({
  path,
  title,
  loadChildren,
  canMatch: [signedIn],
  data: { nav: true, icon: path },
});

export const demoRoutes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'dashboard' },

  page('dashboard', 'Dashboard', () => import('./features/dashboard/dashboard-routes')),
  page('time', 'Time', () => import('./features/time/time-routes')),
  page('projects', 'Projects', () => import('./features/projects/projects-routes')),
  page('billing', 'Billing', () => import('./features/billing/billing-routes')),
  page('team', 'Team', () => import('./features/team/team-routes')),
  page('lab', 'Lab', () => import('./features/lab/lab-routes')),

  {
    path: 'sign-in',
    title: 'Sign in',
    canActivate: [signedOut],
    loadChildren: () => import('./features/sign-in/sign-in-routes'),
  },
];
