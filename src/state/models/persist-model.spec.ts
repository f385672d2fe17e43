import { createStore, persist, Store } from '@state';
import { Browser, Tab } from '../persist/tabs.fixture';
import { assertSame, holdsFor, stepsOf } from './model.fixture';

// Each write appends a new number to a list, so a list shows every write that it descends from.

type List = readonly number[];
const PLACES = ['synced', 'twin', 'unsynced', 'kept', 'session'] as const;
type Place = (typeof PLACES)[number];
/** `twin` is a second store on the key of `synced`. */
const keyOf = (place: Place) => (place === 'twin' ? 'synced' : place);

/** A tab with its stores, and what the model knows of it. */
class Visit {
  readonly stores: Record<Place, Store<List>>;
  readonly memory: Store<number>;
  /** Whether another tab has reset every tab, and this one has had no occasion to notice. */
  behind = false;
  expectedMemory = 0;

  constructor(readonly tab: Tab) {
    const open = (place: Place) =>
      persist(createStore<List>([], { keepOnReset: place === 'kept' }), {
        key: keyOf(place),
        version: 1,
        syncTabs: place !== 'unsynced' && place !== 'session',
        storage: place === 'session' ? tab.session : undefined,
      });
    const entries = PLACES.map((place) => [place, tab.create(() => open(place))]);
    this.stores = Object.fromEntries(entries);
    this.memory = tab.create(() => createStore(0));
  }

  stored(place: Place): List {
    const storage = place === 'session' ? this.tab.session : this.tab.local;
    return JSON.parse(storage.getItem(keyOf(place)) ?? '{"state":[]}').state;
  }
}

class World {
  readonly browser = new Browser();
  readonly visits = [0, 1].map(() => new Visit(this.browser.openTab()));
  /** What storage should hold: under each key of the local one, and in each tab's session. */
  readonly local = new Map<string, List>();
  readonly sessions: List[] = [[], []];
  /** The writes that a reset has removed from local storage. */
  readonly removed = new Set<number>();
  count = 0;

  constructor(readonly microtasks: (() => void)[]) {}

  write(index: number, place: Place) {
    const visit = this.visits[index];
    const store = visit.stores[place];
    const next = [...store.value, ++this.count];
    const dropped = visit.behind && place !== 'kept';
    store.set(next);
    this.notice(index);
    if (dropped || next.some((write) => this.removed.has(write))) return;
    if (place === 'session') this.sessions[index] = next;
    else this.local.set(keyOf(place), next);

    this.runMicrotasks();
    const { synced, twin } = visit.stores;
    if (keyOf(place) === 'synced') assertSame(twin.value, synced.value, 'the twin in the same tab');
  }

  reset(index: number, everyTab: boolean) {
    const visit = this.visits[index];
    visit.tab.registry.resetAll({ everyTab });
    for (const place of ['synced', 'twin', 'unsynced'] as const) {
      const held = this.visits.flatMap(({ stores }) => stores[place].value);
      for (const write of [...held, ...(this.local.get(place) ?? [])]) this.removed.add(write);
      this.local.delete(place);
    }
    visit.behind = true;
    this.notice(index);
    this.visits[1 - index].behind ||= everyTab;
  }

  /** The tab has had an occasion to look for a reset. */
  notice(index: number) {
    const visit = this.visits[index];
    if (!visit.behind) return;
    visit.behind = false;
    visit.expectedMemory = 0;
    this.sessions[index] = [];
    const held = [visit.stores.synced, visit.stores.twin, visit.stores.unsynced];
    const old = held.flatMap(({ value }) => value).filter((write) => this.removed.has(write));
    assertSame(old, [], 'what a tab holds from before its reset');
  }

  reload(index: number) {
    const { tab } = this.visits[index];
    tab.close();
    this.notice(index);
    this.visits[index] = new Visit(this.browser.openTab(tab.session));
  }

  /** Ends a turn of the event loop in both tabs. */
  runMicrotasks() {
    while (this.microtasks.length) this.microtasks.shift()?.();
  }

  check() {
    this.visits.forEach((visit, index) => {
      for (const place of PLACES) {
        const expected = place === 'session' ? this.sessions[index] : this.local.get(keyOf(place));
        assertSame(visit.stored(place), expected ?? [], `the record of ${place}`);
      }
      assertSame(visit.memory.value, visit.expectedMemory, 'a store that is not persisted');
    });
    assertSame(this.browser.reported, [], 'errors');
  }
}

function play(world: World, [name, n, m]: readonly [string, number, number]) {
  const index = n % 2;
  const visit = world.visits[index];
  if (name === 'write') world.write(index, PLACES[m % PLACES.length]);
  if (name === 'reset') world.reset(index, m % 2 === 0);
  if (name === 'reload') world.reload(index);
  if (name === 'remember') visit.memory.set((visit.expectedMemory = m));
  if (name === 'miss') visit.tab.inbox.splice(0, m);
  if (name === 'wake' || (name === 'hear' && visit.tab.inbox.length)) {
    if (name === 'wake') visit.tab.wake();
    else visit.tab.hear(1 + m);
    world.notice(index);
  }
  world.runMicrotasks();
  world.check();
}

describe('against a plain model,', () => {
  const microtasks: (() => void)[] = [];
  const real = window.queueMicrotask;

  it('two tabs store each write, except what a reset has removed, and end in agreement', async () => {
    const names = ['write', 'write', 'write', 'write', 'hear', 'hear', 'reset'] as const;
    await holdsFor(stepsOf([...names, 'miss', 'wake', 'reload', 'remember'], 40), (steps) => {
      window.queueMicrotask = (task) => microtasks.push(task);
      const world = new World(microtasks);
      try {
        for (const step of steps) play(world, step);
        for (const index of [0, 1]) play(world, ['wake', index, 0]);
        for (const visit of world.visits) {
          for (const place of ['synced', 'twin', 'kept'] as const) {
            assertSame(visit.stores[place].value, visit.stored(place), `${place}, at rest`);
          }
        }
      } finally {
        window.queueMicrotask = real;
        microtasks.length = 0;
      }
    });
  });
});
