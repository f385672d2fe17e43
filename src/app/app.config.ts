import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { withXhr } from '@angular/common/http'; // demo
import { ApplicationConfig, ErrorHandler, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { provideStateDevtools } from '@state';
import { routes } from './app.routes';
import { authInterceptor } from './core/auth/auth-interceptor'; // demo
import { networkInterceptor } from './core/network/network-interceptor'; // demo
import { ToastErrorHandler } from './core/toasts/toast-error-handler';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(
      withXhr(), // demo
      withInterceptors([
        authInterceptor, // demo
        networkInterceptor, // demo
      ]),
    ),
    provideStateDevtools(),
    { provide: ErrorHandler, useClass: ToastErrorHandler },
  ],
};
