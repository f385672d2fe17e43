import { InjectionToken } from '@angular/core';
import type { Owner } from './owner';
import type { StateStream } from '../stream/state-stream';

export type Inspector = <T>(
  name: string,
  state$: StateStream<T>,
  restore?: (state: T) => void,
) => void;

export const INSPECTOR = /* @__PURE__ */ new InjectionToken<Inspector>('State inspector');

/** Shows named state to the devtools, if they are provided. Call it behind `ngDevMode`. */
export function inspect<T>(
  owner: Owner,
  state$: StateStream<T>,
  restore?: (state: T) => void,
): void {
  const { name } = owner.options;
  if (name) owner.injector.get(INSPECTOR, null)?.(name, state$, restore);
}
