import { Routes } from '@angular/router';
import { DashboardPage } from './dashboard-page';

export default [{ path: '', component: DashboardPage }] satisfies Routes;
