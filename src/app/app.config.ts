import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { withXhr } from '@angular/common/http'; // demo
import {
  ApplicationConfig,
  ErrorHandler,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import { inject } from '@angular/core'; // demo
import { provideRouter, withComponentInputBinding, withRouterConfig } from '@angular/router';
import { provideStateDefaults, provideStateDevtools } from '@state';
import { routes } from './app.routes';
import { authInterceptor } from './core/auth/auth-interceptor'; // demo
import { LiveStore } from './core/live/live-store'; // demo
import { networkInterceptor } from './core/network/network-interceptor'; // demo
import { numberFirstEntry } from './core/number-first-entry';
import { ToastErrorHandler } from './core/toasts/toast-error-handler';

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
    provideHttpClient(
      withXhr(), // demo
      withInterceptors([
        authInterceptor, // demo
        networkInterceptor, // demo
      ]),
    ),
    provideStateDefaults({ query: { pollInBackground: false } }),
    provideStateDevtools(),
    provideAppInitializer(() => void inject(LiveStore)), // demo
    // A pause between making the services and the first render, which together are a long task.
    provideAppInitializer(() => new Promise((resolve) => setTimeout(resolve))),
    { provide: ErrorHandler, useClass: ToastErrorHandler },
  ],
};
