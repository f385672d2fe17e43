import { Routes } from '@angular/router';
import { demoRoutes } from './demo.routes'; // demo

/** A route with `data: { nav: true }` gets a link in the navigation, under its title. */
export const routes: Routes = [
  ...demoRoutes, // demo
  {
    path: '**',
    title: 'Not found',
    loadComponent: () => import('./not-found-page').then((m) => m.NotFoundPage),
  },
];
