// Programs on state that lives in the browser. Each gives its steps, and what to read after each.
/* global Event */
import { Subject } from 'rxjs';

const settle = ({ pick }, changes) => pick(changes)?.[pick(['commit', 'rollback'])]();

export function stores({ createStore, derive }, world) {
  const { roll, pick, watch } = world;
  const a = createStore({ x: 0, y: 0 });
  const b = createStore(0, { keepOnReset: !roll(3) });
  // Or the order in which different streams emit, which is not promised, depends on who else listens.
  [a, b].forEach((store) => store.subscribe());
  const x$ = a.select(({ x }) => x);
  const sum$ = derive([x$, b], (x, n) => x + n);
  const risky$ = sum$.select((sum) => (sum === 4 ? JSON.parse('') : sum % 2));
  const streams = Object.entries({ a, b, x$, sum$, risky$, view$: a.asReadonly() });
  const source = new Subject();
  const changes = [];
  let reactions = 0;
  const steps = {
    watch: () => watch(...pick(streams)),
    watchAndWrite: () => watch(...pick(streams), () => reactions++ < 30 && b.set(roll(4))),
    watchAndWatch: () => watch(...pick(streams), () => reactions++ < 30 && steps.watch()),
    set: () => b.set(roll(4)),
    patch: () => a.patch({ [pick(['x', 'y'])]: roll(3) }),
    badReducer: () => a.update(() => JSON.parse('')),
    reset: () => a.reset(),
    optimistic: () => changes.push(a.optimistic((state) => ({ ...state, x: state.x + 1 }))),
    settle: () => settle(world, changes),
    connect: () => b.connect(source, (_, n) => n),
    push: () => source.next(roll(4)),
  };
  return { steps, read: () => [a.value, sum$.value, source.observed] };
}

export function entities({ createEntityStore }, world) {
  const { roll, pick, watch, send, answer, fail } = world;
  const store = createEntityStore({ id: (row) => row.id });
  const anyId = () => pick(['a', 'b', 'c', 'd']);
  const rows = () => Array.from({ length: roll(4) }, () => ({ id: anyId(), n: roll(2) }));
  const ones = new Map(['a', 'b', 'c', 'd'].map((id) => [id, store.one(id)]));
  const changes = [];
  const steps = {
    watchAll: () => watch('all', store.all$),
    watchIds: () => watch('ids', store.ids$),
    watchOne: () => watch('one', ones.get(anyId())),
    setAll: () => store.setAll(rows()),
    upsert: () => store.upsert(rows()),
    patch: () => store.patch(anyId(), { n: roll(3) }),
    remove: () => store.remove(anyId()),
    optimistic: () => {
      const [id, n] = [anyId(), roll(3)];
      changes.push(store.optimistic(id, () => (n ? { id, n } : undefined)));
    },
    settle: () => settle(world, changes),
    load: () => watch('load', store.load(send('rows'))),
    answer: () => answer(rows()),
    fail: () => fail('down'),
  };
  return { steps, read: () => [store.all$.value, store.ids$.value] };
}

export function drafts({ createDraft }, { roll, pick, watch }) {
  const version = () => ({ title: roll(3), address: { city: roll(2), street: roll(2) } });
  const draft = createDraft(version(), { historyLimit: pick([2, 100]) });
  const { saved$, dirty$, canUndo$, canRedo$, conflicts$ } = draft;
  const streams = Object.entries({ draft, saved$, dirty$, canUndo$, canRedo$, conflicts$ });
  const steps = {
    watch: () => watch(...pick(streams)),
    set: () => draft.set(version()),
    patch: () => draft.patch({ title: roll(3) }),
    undo: () => draft.undo(),
    redo: () => draft.redo(),
    revert: () => draft.revert(),
    reset: () => draft.reset(version()),
    markSaved: () => draft.markSaved(version(), pick([undefined, version()])),
    rebase: () => draft.rebase(version()),
  };
  return { steps, read: () => streams.map(([, stream]) => stream.value) };
}

export function persistence({ createStore, persist }, world) {
  const { log, roll, pick, watch, view } = world;
  const texts = new Map();
  let full = false;
  const storage = {
    getItem: (key) => texts.get(key) ?? null,
    setItem: (key, text) => (full ? JSON.parse('') : texts.set(key, text)),
    removeItem: (key) => texts.delete(key),
  };
  const record = (version) => `{"format":"state/1","keep":false,"version":${version},"state":[7]}`;
  // A tab that still runs the release must read the fields that records have gained since.
  const todays = record(2).replace(/}$/, ',"removed":[["view","zoom"]],"after":"1-2"}');
  const found = pick([undefined, 'damaged', record(1), record(2), record(3), todays]);
  if (found) texts.set('k', found);
  const store = persist(createStore([], { keepOnReset: !roll(4) }), {
    key: 'k',
    version: 2,
    migrate: (state) => (log('migrates', state), [...state, 8]),
    storage,
  });
  const changes = [];
  const steps = {
    watch: () => watch('store', store),
    set: () => store.set([roll(3), pick([NaN, new Date(5), new Set([1]), { $: 1 }])]),
    reset: () => store.reset(),
    optimistic: () => changes.push(store.optimistic((all) => [...all, 9])),
    settle: () => settle(world, changes),
    fillUp: () => (full = !roll(3)),
    pagehide: () => view.dispatchEvent(new Event('pagehide')),
  };
  return { steps, read: () => [store.value, [...texts].sort()] };
}
