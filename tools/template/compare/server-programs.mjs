// Programs on state that comes from a server. Each gives its steps, and what to read after each.
/* global Event */
import { map, Subject } from 'rxjs';

function createLists({ createQuery }, world) {
  const { roll, pick, tick, watch, send, answer, fail } = world;
  const pushes = new Subject();
  const query = createQuery({
    fetch: (list) => send('list', list),
    staleTime: pick([0, 3000, Infinity]),
    gcTime: pick([0, 5000, Infinity]),
    retry: roll(3),
    pollInterval: pick([0, 0, 4000]),
    refetchOnFocus: !!roll(3),
    keepOnReset: !roll(6),
    invalidateOn: pushes,
  });
  const anyEntry = () => query(roll(2));
  const steps = {
    // A second apart, since watchers that chase each answer are taken for a loop.
    watch: () => (tick(1000), watch('entry', anyEntry())),
    answer: () => answer([roll(3)]),
    answerAgain: () => answer([roll(3)]),
    fail: () => fail({ status: pick([400, 503]) }),
    push: () => pushes.next(),
    wait: () => tick(roll(12) * 500),
  };
  return { query, anyEntry, steps, read: () => [query(0).value, query(1).value] };
}

export function queries(kit, world) {
  const { roll, pick, tick, watch, view } = world;
  const { query, anyEntry, steps, read } = createLists(kit, world);
  const held = query(0);
  const changes = [];
  const more = {
    watchHeld: () => (tick(1000), watch('held', held)),
    load: () => (tick(1000), watch('load', anyEntry().load({ refresh: !roll(3) }))),
    settled: () => watch('settled', pick([query, anyEntry()]).settled()),
    invalidate: () => pick([query, anyEntry()]).invalidate({ afterWrite: !roll(2) }),
    set: () => anyEntry().set([roll(3)]),
    update: () => anyEntry().update((all) => [...all, 'u']),
    optimistic: () => changes.push(anyEntry().optimistic((all) => [...all, 'o'])),
    settle: () => changes.splice(roll(2), 1)[0]?.[pick(['commit', 'rollback'])](),
    focus: () => view.dispatchEvent(new Event('focus')),
  };
  return { steps: { ...steps, ...more }, read };
}

export function following({ createQuery, createStore }, world) {
  const { roll, pick, watch, send, answer, fail } = world;
  // A page always has the same data, since the release does not show later changes to a previous one.
  const fetch = (page) => send('page', page).pipe(map(() => page));
  const query = createQuery({ fetch, retry: 0 });
  const page = createStore(0, { keepOnReset: !roll(2) });
  const params$ = pick([page, page.pipe(map((number) => number))]);
  const state$ = query.follow(params$, { keepPrevious: !!roll(3) });
  const steps = {
    watch: () => (world.tick(1000), watch('followed', state$)),
    turn: () => (world.tick(1000), page.set(pick([0, 1, 2, 3, null]))),
    answer: () => answer(),
    fail: () => fail('down'),
    invalidate: () => query.invalidate(),
  };
  return { steps, read: () => state$.value };
}

export function commands(kit, world) {
  const { log, roll, pick, watch, send } = world;
  const { query, steps, read } = createLists(kit, world);
  const command = kit.createCommand({
    run: ({ item }) => send('add', item),
    key: ({ list }) => list,
    concurrency: pick(['concat', 'merge', 'switch', 'exhaust']),
    retry: roll(2),
    awaitRefresh: !roll(2),
    keepOnReset: !roll(6),
    optimistic: ({ list, item }) => query(list).optimistic((all) => [...all, item]),
    onSuccess: (result, { item }) => log('succeeded', item, result),
    invalidates: ({ list }) => [query(list)],
  });
  let item = 100;
  const call = () => command({ list: roll(2), item: item++ });
  const { pending$, error$ } = command;
  const streams = Object.entries({ pending$, error$, pendingFor: command.pendingFor(0) });
  const more = {
    call,
    callAndWatch: () => watch('outcome', call()),
    callTwiceOver: () => watch('outcome', call(), () => void call()),
    watchCommand: () => watch(...pick(streams)),
  };
  return { steps: { ...steps, ...more }, read: () => [read(), pending$.value, error$.value] };
}
