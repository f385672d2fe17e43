import { provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  ApplicationConfig,
  ErrorHandler,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import { provideRouter, withComponentInputBinding, withRouterConfig } from '@angular/router';
import { provideStateDefaults, provideStateDevtools } from '@state';
import { routes } from './app.routes';
import { numberFirstEntry } from './core/number-first-entry';
import { ToastErrorHandler } from './core/toasts/toast-error-handler';
import { demoProviders } from './demo'; // demo

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(
      routes,
      withComponentInputBinding(),
      // Otherwise a guard that refuses Back overwrites the history entry that it led to.
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
    ),
    provideAppInitializer(numberFirstEntry),
    provideHttpClient(withInterceptors([])),
    provideStateDefaults({ query: { pollInBackground: false } }),
    provideStateDevtools(),
    { provide: ErrorHandler, useClass: ToastErrorHandler },
    demoProviders, // demo
  ],
};
