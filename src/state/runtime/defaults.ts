import { InjectionToken, Provider } from '@angular/core';
import type { CommandSettings } from '../command/command-types';
import type { QuerySettings } from '../query/query-types';

/** App-wide settings. The options of a query or command win over them. */
export interface StateDefaults {
  readonly query?: QuerySettings;
  readonly command?: CommandSettings;
}

export const DEFAULTS = /* @__PURE__ */ new InjectionToken<StateDefaults>(
  ngDevMode ? 'State defaults' : '',
  { factory: () => ({}) },
);

/**
 * Changes the defaults of every query and command.
 *
 * @example
 * provideStateDefaults({ query: { staleTime: 0 }, command: { retry: 2 } })
 */
export function provideStateDefaults(defaults: StateDefaults): Provider {
  return { provide: DEFAULTS, useValue: defaults };
}
