import { HttpErrorResponse } from '@angular/common/http';
import { Concurrency, createCommand, createQuery, QueryState } from '@state';
import * as fc from 'fast-check';
import { Observable, Subject, Subscriber, Subscription } from 'rxjs';
import { moveClock } from '../browser.fixture';
import { inPage, resetAll, tick, useKit } from '../kit.fixture';
import { assertSame, holdsFor, pick, stepsOf } from './model.fixture';

interface Add {
  readonly list: number;
  readonly item: number;
}

interface Request {
  /** What the server does when the request reaches it. */
  readonly act: () => unknown;
  readonly subscriber: Subscriber<unknown>;
  /** The list that it reads. */
  readonly read?: number;
  /** It fails, though the browser may be online again by the time it says so. */
  readonly sentOffline: boolean;
  reached?: { body: unknown };
}

/** Two lists for each user. Reaching the server and coming back are separate steps. */
class Server {
  lists: number[][] = [[], []];
  requests: Request[] = [];
  private readonly pushes = new Subject<void>();
  readonly pushes$ = this.pushes.asObservable();

  addAndPush(list: number, item: number) {
    this.lists[list].push(item);
    this.pushes.next();
  }

  send<T>(act: (lists: number[][]) => T, read?: number) {
    return new Observable<T>((subscriber) => {
      const { lists } = this;
      const request: Request = {
        act: () => act(lists),
        subscriber,
        read,
        sentOffline: !browser.online,
      };
      this.requests.push(request);
      return () => (this.requests = this.requests.filter((other) => other !== request));
    });
  }

  reach(request?: Request) {
    if (request) request.reached ??= { body: request.act() };
  }

  answer(request?: Request) {
    this.reach(request);
    request?.subscriber.next(request.reached?.body);
    request?.subscriber.complete();
  }
}

const STEPS = [
  'watch',
  'watch',
  'leave',
  'write',
  'write',
  'write',
  'reach',
  'reach',
  'answer',
  'answer',
  'answer',
  'answer',
  'fail',
  'invalidate',
  'push',
  'wait',
  'wait',
  'tab',
  'network',
  'clock',
  'reset',
  'destroy',
] as const;

/** What the kit can learn from the browser. `steady` is the clock that stops during a sleep. */
const browser = { hidden: false, online: true, steady: 0 };

function installBrowser() {
  const fakes = [
    [document, 'hidden', { get: () => browser.hidden }],
    [navigator, 'onLine', { get: () => browser.online }],
    [performance, 'now', { value: () => browser.steady }],
  ] as const;
  for (const [holder, name, fake] of fakes) {
    Object.defineProperty(holder, name, { ...fake, configurable: true });
  }
  return () => fakes.forEach(([holder, name]) => Reflect.deleteProperty(holder, name));
}

interface Settings {
  concurrency: Concurrency;
  awaitRefresh: boolean;
  retry: number;
  staleTime: number;
  pollInBackground: boolean;
  /** What a step of the clock is. Both at once can hide any time, from any program. */
  jump: 'sleep' | 'set back';
}

describe('queries and commands, against a model server', () => {
  const reported = useKit({ retries: true });

  it('never lose, double or revive a write, and end equal to the server with nothing open', async () => {
    const timers = new Set<unknown>();
    const { setInterval, clearInterval, random } = { ...window, random: Math.random };
    window.setInterval = ((work: () => void, ms: number) => {
      const id = setInterval(work, ms);
      return (timers.add(id), id);
    }) as typeof setInterval;
    window.clearInterval = (id) => (timers.delete(id), clearInterval(id));
    Math.random = () => 0.5;
    const uninstallBrowser = installBrowser();

    const settings = fc.record({
      concurrency: fc.constantFrom<Concurrency>('concat', 'merge', 'switch', 'exhaust'),
      awaitRefresh: fc.boolean(),
      retry: fc.nat(1),
      staleTime: fc.constantFrom(0, 3000, Infinity),
      gcTime: fc.constantFrom(0, 5000),
      pollInterval: fc.constantFrom(0, 0, 4000),
      pollInBackground: fc.boolean(),
      refetchOnFocus: fc.boolean(),
      jump: fc.constantFrom('sleep', 'set back'),
    });
    try {
      await holdsFor(fc.tuple(settings, stepsOf(STEPS, 50)), ([options, steps]) => {
        timers.clear();
        play(options, steps);
        assertSame([timers.size, reported], [0, []], 'open timers, and reported errors');
      });
    } finally {
      Object.assign(window, { setInterval, clearInterval });
      Math.random = random;
      uninstallBrowser();
    }
  });
});

function play(
  { concurrency, awaitRefresh, jump, ...settings }: Settings,
  steps: [(typeof STEPS)[number], number, number][],
) {
  Object.assign(browser, { hidden: false, online: true });
  const server = new Server();
  const [{ query, add }, destroy] = inPage(() => {
    const query = createQuery({
      ...settings,
      invalidateOn: server.pushes$,
      fetch: (list: number) => server.send((lists) => [...lists[list]], list),
    });
    const add = createCommand({
      concurrency,
      awaitRefresh,
      key: ({ list }) => list,
      run: (write: Add) => server.send((lists) => lists[write.list].push(write.item)),
      optimistic: ({ list, item }) => query(list).optimistic((items) => [...items, item]),
      invalidates: ({ list }) => [query(list)],
    });
    return { query, add };
  });

  /** The current user's writes. `unknown` ones failed or were cancelled after the server acted. */
  let writes = new Map<number, { list: number; fate: 'pending' | 'done' | 'failed' | 'unknown' }>();
  let watchers: { list: number; subscription: Subscription }[] = [];
  let unanswered = 0;
  let nextItem = 0;
  let destroyed = false;
  let fault: unknown;
  /** The time that has really passed, and what it was when each list last heard from the server. */
  let time = 0;
  const heardAt = [-Infinity, -Infinity];
  /** The lists whose last request failed for want of a network. */
  const cutOff = new Set<number>();

  const end = (request: Request | undefined, status?: number) => {
    const offline = !browser.online || request?.sentOffline;
    if (request?.read !== undefined) {
      heardAt[request.read] = time;
      cutOff[offline ? 'add' : 'delete'](request.read);
    }
    const failure = offline ? 0 : status;
    if (failure === undefined) server.answer(request);
    else request?.subscriber.error(new HttpErrorResponse({ status: failure }));
  };
  const isBusy = () => add.pending$.value || [0, 1].some((list) => query(list).value.fetching);
  const pass = (ms: number) => {
    const mustRest = !settings.pollInBackground && (browser.hidden || !browser.online) && !isBusy();
    time += ms;
    browser.steady += ms;
    tick(ms);
    if (mustRest) assertSame(server.requests.length, 0, 'polls in the background');
  };

  // Outcomes come after the emission that they belong to, so emissions are only checked for doubles.
  const checkDoubles = ({ data = [] }: QueryState<number[]>) => {
    if (new Set(data).size !== data.length) fault ??= new Error(`doubled in ${data}`);
  };
  const check = () => {
    if (fault) throw fault;
    if (destroyed) return;
    for (const list of [0, 1]) {
      const { data } = query(list).value;
      if (!data) continue;
      checkDoubles(query(list).value);
      const own = [...writes].filter(([, write]) => write.list === list);
      const missing = own.filter(
        ([item, { fate }]) => (fate === 'pending' || fate === 'done') && !data.includes(item),
      );
      const allowed = (item: number) =>
        server.lists[list].includes(item) || writes.get(item)?.fate === 'pending';
      assertSame(
        [missing, data.filter((item) => !allowed(item))],
        [[], []],
        'missing and unwarranted items',
      );
    }
  };

  const act: Record<(typeof STEPS)[number], (n: number, m: number) => unknown> = {
    watch: (n) => {
      const list = n % 2;
      watchers.push({ list, subscription: query(list).subscribe(checkDoubles) });
      const isOld = time - heardAt[list] >= Math.max(settings.staleTime, 1000);
      const reloads = query(list).value.fetching || add.pending$.value;
      if (isOld && !destroyed) assertSame(reloads, true, 'reloading old data');
    },
    leave: (n) => {
      const watcher = pick(watchers, n);
      watcher?.subscription.unsubscribe();
      watchers = watchers.filter((other) => other !== watcher);
    },
    write: (n) => {
      const [list, item, mine] = [n % 2, ++nextItem, writes];
      mine.set(item, { list, fate: 'pending' });
      unanswered++;
      add({ list, item }).subscribe(({ status }) => {
        unanswered--;
        const fate =
          status === 'success' ? 'done' : server.lists[list].includes(item) ? 'unknown' : 'failed';
        mine.set(item, { list, fate });
      });
    },
    reach: (n) => browser.online && server.reach(pick(server.requests, n)),
    answer: (n) => end(pick(server.requests, n)),
    fail: (n, m) => end(pick(server.requests, n), m % 2 ? 503 : 400),
    invalidate: (n) => (n % 3 === 2 ? query.invalidate() : query(n % 3).invalidate()),
    push: (n) => server.addAndPush(n % 2, ++nextItem),
    wait: (n) => pass(n * 500),
    tab: () => {
      browser.hidden = !browser.hidden;
      document.dispatchEvent(new Event('visibilitychange'));
    },
    network: () => {
      browser.online = !browser.online;
      window.dispatchEvent(new Event(browser.online ? 'online' : 'offline'));
    },
    clock: (n) => {
      const ms = ((n % 3) + 1) * 2000;
      if (jump === 'sleep') time += ms;
      moveClock(jump === 'sleep' ? ms : -ms);
    },
    reset: (n) => {
      if (n % 3) return;
      server.lists = [[], []];
      writes = new Map();
      resetAll();
    },
    destroy: (n) => {
      if (n % 6 || destroyed) return;
      destroyed = true;
      destroy();
    },
  };

  try {
    for (const [name, n, m] of steps) {
      act[name](n, m);
      check();
    }

    // Time enough for any retry, then every answer. Twice, for a request that was sent offline.
    if (!browser.online) act.network(0, 0);
    if (browser.hidden) act.tab(0, 0);
    for (let round = 0; round < 2; round++) {
      pass(1000);
      while (server.requests.length) {
        end(server.requests[0]);
        check();
      }
    }
    assertSame([unanswered, add.pending$.value], [0, false], 'calls with no outcome');
    if (destroyed)
      return assertSame(
        watchers.filter(({ subscription }) => !subscription.closed).length,
        0,
        'open watchers',
      );

    // A list whose last load failed says so. Any other is right, and so is one that is watched anew.
    for (const list of [0, 1]) {
      const watched = watchers.some((watcher) => watcher.list === list);
      assertSame(watched && cutOff.has(list), false, `list ${list} missed the network's return`);
      if (!watched || query(list).value.status === 'error') act.watch(list, 0);
      while (server.requests.length) end(server.requests[0]);
      const { status, fetching, data } = query(list).value;
      assertSame(
        [status, fetching, data],
        ['success', false, server.lists[list]],
        `list ${list} at rest`,
      );
    }
  } finally {
    if (!destroyed) destroy();
    resetAll();
  }
  assertSame(server.requests.length, 0, 'open requests');
}
