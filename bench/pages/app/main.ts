// One table, on the store that the address names: /kit?rows=1000. Only that store's code is loaded.
import { provideHttpClient } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { StoreProviders } from './row-store';
import { RowTable } from './row-table';

const STORES: Record<string, () => Promise<{ providers: StoreProviders }>> = {
  '/kit': () => import('./kit-store'),
  '/peers': () => import('./peer-store'),
  '/offline': () => import('./offline-store'),
};

STORES[location.pathname]().then(({ providers }) =>
  bootstrapApplication(RowTable, { providers: [provideHttpClient(), providers] }),
);
