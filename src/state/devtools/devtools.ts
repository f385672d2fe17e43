import { DestroyRef, DOCUMENT, inject, Provider } from '@angular/core';
import { batch } from '../stream/scheduler';
import { Inspector, INSPECTOR } from '../runtime/inspect';

/** The part of the Redux DevTools extension's API that is used here. */
interface Extension {
  connect(options: object): {
    init(state: unknown): void;
    send(action: { type: string }, state: unknown): void;
    subscribe(listener: (message: Message) => void): () => void;
  };
}

interface Message {
  readonly type: string;
  readonly payload?: { readonly type: string };
  /** The state to go to, as JSON. */
  readonly state?: string;
}

interface Part {
  readonly state: unknown;
  readonly restore?: () => void;
}

const MAX_AGE = 200;

/**
 * Shows every store, query and command that has a `name` in the Redux DevTools extension, where
 * stores can be time-travelled. In a production build it is nothing.
 */
export function provideStateDevtools(): Provider[] {
  return ngDevMode ? [{ provide: INSPECTOR, useFactory: connectExtension }] : [];
}

function connectExtension(): Inspector | null {
  const view = inject(DOCUMENT).defaultView as { __REDUX_DEVTOOLS_EXTENSION__?: Extension } | null;
  const monitor = view?.__REDUX_DEVTOOLS_EXTENSION__?.connect({
    name: inject(DOCUMENT).title,
    maxAge: MAX_AGE,
    serialize: { options: true },
    features: { jump: true, export: true },
  });
  if (!monitor) return null;

  const parts = new Map<string, Part>();
  // The extension hands states back as JSON, which loses dates and maps. So each state carries its
  // step, and time travel uses the real values kept here.
  const history = new Map<number, Part[]>();
  let step = 0;
  let travelling = false;

  const snapshot = (): object => {
    history.set(++step, [...parts.values()]);
    history.delete(step - MAX_AGE);
    const states = [...parts].map(([name, { state }]) => [name, state]);
    return { ...Object.fromEntries(states), '@step': step };
  };

  const stop = monitor.subscribe(({ type, payload, state }) => {
    if (type !== 'DISPATCH') return;
    if (state && (payload?.type.startsWith('JUMP_TO_') || payload?.type === 'ROLLBACK')) {
      const past = history.get(JSON.parse(state)['@step']);
      travelling = true;
      try {
        batch(() => past?.forEach((part) => part.restore?.()));
      } finally {
        travelling = false;
      }
    }
    if (payload?.type === 'COMMIT' || payload?.type === 'ROLLBACK') monitor.init(snapshot());
  });
  inject(DestroyRef).onDestroy(stop);
  monitor.init(snapshot());

  const taken = new Set<string>();
  return (wanted, state$, restore) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
    taken.add(name);
    state$.subscribe({
      next: (state) => {
        parts.set(name, { state, restore: restore && (() => restore(state)) });
        if (!travelling) monitor.send({ type: name }, snapshot());
      },
      complete: () => {
        parts.delete(name);
        taken.delete(name);
      },
    });
  };
}
