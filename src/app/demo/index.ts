// All that the app's shell takes from Tally.
import { provideHttpClient, withInterceptors, withXhr } from '@angular/common/http';
import { inject, provideAppInitializer } from '@angular/core';
import { provideOffline, provideOfflineUser } from '@state';
import { AccountMenu } from '../core/auth/account-menu';
import { authInterceptor } from '../core/auth/auth-interceptor';
import { AuthStore } from '../core/auth/auth-store';
import { LiveStore } from '../core/live/live-store';
import { networkInterceptor } from '../core/network/network-interceptor';
import { DemoNotices } from './demo-notices';

export { demoRoutes } from './demo.routes';

/** These go after the app's own `provideHttpClient`, whose backend they replace. */
export const demoProviders = [
  provideHttpClient(withXhr(), withInterceptors([authInterceptor, networkInterceptor])),
  provideOffline({
    features: {
      entries: () => import('../features/time/entry-store').then((m) => m.EntryStore),
      credits: () => import('../features/billing/billing-store').then((m) => m.BillingStore),
    },
  }),
  provideOfflineUser(() => inject(AuthStore).offlineUser$),
  provideAppInitializer(() => void inject(LiveStore)),
];

export const demoShell = [AccountMenu, DemoNotices] as const;
