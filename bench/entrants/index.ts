import { Entrant } from '../entrant';
import { behaviorSubject } from './behavior-subject';
import { componentStore } from './component-store';
import { elf } from './elf';
import { kit, kitQuery } from './kit';
import { ngrxStore } from './ngrx-store';
import { ngxs } from './ngxs';
import { ngrxSignalStore } from './signal-store';
import { tanstackQuery } from './tanstack-query';

export const ENTRANTS: Record<string, Entrant> = {
  Kit: kit,
  'Kit, array in a query': kitQuery,
  BehaviorSubject: behaviorSubject,
  Elf: elf,
  'NgRx Store': ngrxStore,
  SignalStore: ngrxSignalStore,
  ComponentStore: componentStore,
  NGXS: ngxs,
  'TanStack Query': tanstackQuery,
};
