// What a compared program runs in: an app, a page, a clock and a server that it moves by hand.
/* global EventTarget, performance */
import {
  createEnvironmentInjector,
  DOCUMENT,
  ErrorHandler,
  Injector,
  runInInjectionContext,
  ɵINJECTOR_SCOPE,
} from '@angular/core';
import { Observable } from 'rxjs';

const STEPS = 60;

/** Plays one program, and returns a line for each thing that it did or saw. */
export async function play(kit, program, seed) {
  const clock = installClock();
  try {
    const world = createWorld(kit, seed, clock.tick);
    const { steps, read } = runInInjectionContext(world.owner, () => program(kit, world));
    const all = Object.entries({ ...steps, ...world.steps });
    const take = ([name, step]) => {
      world.log('>', name);
      try {
        step();
      } catch (error) {
        world.log('threw', error);
      }
    };
    for (let count = 0; count < STEPS; count++) {
      if (world.roll(6)) take(world.pick(all));
      else take(['batch', () => kit.batch(() => [1, 2, 3].forEach(() => take(world.pick(all))))]);
      await Promise.resolve();
      world.log('read', read());
    }
    world.app.destroy();
    world.log('end');
    return world.lines;
  } finally {
    clock.uninstall();
  }
}

function createWorld(kit, seed, tick) {
  const lines = [];
  // The wording of an error may improve, so only its being one is compared.
  const printable = (_, value) => (value instanceof Error ? 'an Error' : (value ?? `${value}`));
  const log = (...parts) => void lines.push(JSON.stringify(parts, printable));
  let random = Math.imul(seed, 2654435761);
  const roll = (count) => {
    random = (Math.imul(random, 1664525) + 1013904223) >>> 0;
    return Math.floor((random / 2 ** 32) * count);
  };
  const pick = (items) => items[roll(items.length)];

  const view = Object.assign(new EventTarget(), { navigator: { onLine: true } });
  const page = Object.assign(new EventTarget(), { hidden: false, defaultView: view });
  const app = createEnvironmentInjector(
    [
      { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
      { provide: DOCUMENT, useValue: page },
      { provide: ErrorHandler, useValue: { handleError: (error) => log('reported', error) } },
    ],
    Injector.NULL,
  );
  const owner = createEnvironmentInjector([], app);

  const subscriptions = [];
  const watch = (name, source$, react) => {
    const title = `${name} #${subscriptions.length}`;
    const observer = {
      next: (value) => (log(title, value), react?.(value)),
      error: (error) => log(title, 'errors', error),
      complete: () => log(title, 'completes'),
    };
    subscriptions.push(source$.subscribe(observer));
  };

  const requests = new Set();
  const send = (...what) =>
    new Observable((subscriber) => {
      log('request', ...what);
      requests.add(subscriber);
      return () => (requests.delete(subscriber), log('closed', ...what));
    });
  const answer = (value) => {
    const request = pick([...requests]);
    request?.next(value);
    request?.complete();
  };
  const fail = (error) => pick([...requests])?.error(error);

  const steps = {
    leave: () => pick(subscriptions.filter(({ closed }) => !closed))?.unsubscribe(),
    resetAll: () => roll(3) || app.get(kit.StateRegistry).resetAll(),
    destroy: () => roll(8) || owner.destroyed || owner.destroy(),
  };
  return { app, owner, page, view, lines, steps, log, roll, pick, tick, watch, send, answer, fail };
}

function installClock() {
  const real = [
    [globalThis, 'setInterval'],
    [globalThis, 'clearInterval'],
    [Date, 'now'],
    [performance, 'now'],
    [Math, 'random'],
  ].map(([holder, name]) => [holder, name, holder[name]]);
  const timers = new Set();
  let now = 0;
  Date.now = performance.now = () => now;
  Math.random = () => 0.5;
  globalThis.clearInterval = (timer) => timers.delete(timer);
  globalThis.setInterval = (work, ms) => {
    const timer = { work, ms, at: now + ms };
    timers.add(timer);
    return timer;
  };
  const tick = (ms) => {
    const end = now + ms;
    const next = () => [...timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at)[0];
    for (let timer = next(); timer; timer = next()) {
      now = timer.at;
      timer.at += timer.ms;
      timer.work();
    }
    now = end;
  };
  return { tick, uninstall: () => real.forEach(([holder, name, was]) => (holder[name] = was)) };
}
