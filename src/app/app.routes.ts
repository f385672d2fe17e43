import { Routes } from '@angular/router';
import { demoRoutes } from './demo'; // demo

/**
 * A route with `data: { nav: true }` gets a link in the navigation, under its title. `data.icon`
 * names one of the icons in ui/icon.ts, or is one that you import from lucide.
 */
export const routes: Routes = [
  ...demoRoutes, // demo
  {
    path: '',
    pathMatch: 'full',
    title: 'Welcome',
    loadComponent: () => import('./welcome-page').then((m) => m.WelcomePage),
  },
  {
    path: '**',
    title: 'Not found',
    loadComponent: () => import('./not-found-page').then((m) => m.NotFoundPage),
  },
];
