import { Routes } from '@angular/router';
import { demoRoutes } from './demo/demo.routes'; // demo

/**
 * A route with `data: { nav: true }` gets a link in the navigation, under its title. `data.icon`
 * names one of the icons in ui/icon.ts.
 */
export const routes: Routes = [
  // The first match wins, so the welcome page shows once the demo is removed. // demo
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
