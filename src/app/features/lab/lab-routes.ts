import { Routes } from '@angular/router';
import { LabPage } from './lab-page';

export default [{ path: '', component: LabPage }] satisfies Routes;
