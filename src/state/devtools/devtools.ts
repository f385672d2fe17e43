import { DestroyRef, inject, Provider } from '@angular/core';
import { Inspector, INSPECTOR } from '../runtime/inspect';
import { PAGE } from '../runtime/page';
import { MOST_STEPS, Timeline } from './timeline';

/** The part of the Redux DevTools extension's API that is used here. */
interface Extension {
  connect(options: object): Monitor;
}

interface Monitor {
  init(state: unknown): void;
  send(action: { type: string }, state: unknown): void;
  subscribe(listener: (message: Message) => void): () => void;
}

interface Message {
  readonly type: string;
  readonly payload?: { readonly type: string };
  /** The state to go to, as JSON. */
  readonly state?: string;
}

// The monitor's buttons, by what they ask for.
const TRAVELS = ['JUMP_TO_STATE', 'JUMP_TO_ACTION', 'ROLLBACK'];
const STARTS_A_NEW_LOG = ['COMMIT', 'ROLLBACK'];

/**
 * Shows every store, query and command that has a `name` in the Redux DevTools extension, where
 * stores can be time-travelled. In a production build it is nothing.
 */
export function provideStateDevtools(): Provider[] {
  return ngDevMode ? [{ provide: INSPECTOR, useFactory: connectExtension }] : [];
}

function connectExtension(): Inspector | null {
  const window: (Window & { __REDUX_DEVTOOLS_EXTENSION__?: Extension }) | null =
    inject(PAGE).window;
  const monitor = window?.__REDUX_DEVTOOLS_EXTENSION__?.connect({
    name: window.document.title,
    maxAge: MOST_STEPS,
    // Shows `undefined`, `NaN` and functions, which plain JSON leaves out.
    serialize: { options: true },
    features: { jump: true, export: true },
  });
  if (!monitor) return null;

  const timeline = new Timeline();
  const stop = monitor.subscribe(({ type, payload, state }) => {
    if (type !== 'DISPATCH' || !payload) return;
    if (state && TRAVELS.includes(payload.type)) timeline.travelTo(state);
    if (STARTS_A_NEW_LOG.includes(payload.type)) monitor.init(timeline.addStep());
  });
  inject(DestroyRef).onDestroy(stop);
  monitor.init(timeline.addStep());
  return createInspector(monitor, timeline);
}

function createInspector(monitor: Monitor, timeline: Timeline): Inspector {
  const taken = new Set<string>();
  return (wanted, state$, restore) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
    taken.add(name);
    state$.subscribe({
      next: (state) => {
        timeline.set(name, state, restore && (() => restore(state)));
        if (!timeline.travelling) monitor.send({ type: name }, timeline.addStep());
      },
      complete: () => {
        timeline.delete(name);
        taken.delete(name);
      },
    });
  };
}
