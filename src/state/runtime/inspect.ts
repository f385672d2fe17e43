import { InjectionToken } from '@angular/core';
import type { StateStream } from '../stream/state-stream';
import type { Owner } from './owner';

export type Inspector = <T>(
  name: string,
  state$: StateStream<T>,
  restore?: (state: T) => void,
) => void;

/** The hook that the devtools register with. */
export const INSPECTOR = /* @__PURE__ */ new InjectionToken<Inspector>('State inspector');

/** In development, shows named state to the devtools, if they are provided. */
export function inspect<T>(
  owner: Owner,
  state$: StateStream<T>,
  restore?: (state: T) => void,
): void {
  if (ngDevMode && owner.options.name) {
    owner.injector.get(INSPECTOR, null)?.(owner.options.name, state$, restore);
  }
}
