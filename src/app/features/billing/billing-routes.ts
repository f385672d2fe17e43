import { Routes } from '@angular/router';
import { BillingPage } from './billing-page';

export default [{ path: '', component: BillingPage }] satisfies Routes;
