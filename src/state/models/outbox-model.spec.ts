import {
  createCollection,
  createCommand,
  idempotencyHeader,
  offlineCollection,
  offlineCommand,
  OfflineOutcome,
  OutboxCall,
} from '@state';
import * as fc from 'fast-check';
import { Observable } from 'rxjs';
import { Device, DeviceTab } from '../outbox/device.fixture';
import { newKey } from '../outbox/idempotency';
import { StoredCall } from '../outbox/stored-call';
import { assertSame, holdsFor, pick, stepsOf } from './model.fixture';
import { OutboxServer, Row, Write } from './outbox-server.fixture';

// Two tabs write to a collection and through a command, while anything may happen between any two
// steps of storing and sending. In each run the server honours keys for one of the two, and not for
// the other.

const STEPS = [
  ...(['create', 'create', 'update', 'update', 'remove', 'command', 'command'] as const),
  ...(['task', 'task', 'task', 'task', 'settle', 'settle', 'settle', 'settle'] as const),
  ...(['reach', 'reach', 'answer', 'answer', 'answer', 'answer', 'fail', 'fail'] as const),
  ...([
    'crash',
    'crash',
    'network',
    'wait',
    'expire',
    'sign in',
    'learn',
    'decide',
    'read',
  ] as const),
];
const USERS = ['ann', 'bob'];

/** What the model knows of one write. */
interface Fate {
  readonly user: string;
  /** Writes in one lane must arrive in order. */
  readonly lane: string;
  /** Its place among the writes that have reached the disk. */
  order?: number;
  outcome?: string;
  /** Whether its user was shown that it had failed. */
  shown?: boolean;
}

type Fields = Write & { made: number; parent?: string };

function openApp(tab: DeviceTab, server: OutboxServer, keysFor: 'rows' | 'command') {
  const key = () => idempotencyHeader()['Idempotency-Key'];
  const [rows, command] = tab.create(
    () =>
      [
        createCollection({
          id: (row: Row) => row.id,
          list: () => server.list(),
          create: (fields: Fields) =>
            server.write(fields, key(), (all) => {
              const { n, made, parent } = fields;
              server.noteId(parent);
              all.push({ id: `row ${n}`, made, parent });
              return all[all.length - 1];
            }),
          preview: ({ made, parent }) => ({ id: newKey(), made, parent }),
          update: (id, changes) =>
            server.write(changes as Write, key(), (all) =>
              Object.assign(server.find(all, id), { edit: changes.edit }),
            ),
          // Removing has no argument to carry a number, and a repeat of it does no harm.
          remove: (id) =>
            server.write({ n: 0 }, key(), (all) =>
              all.splice(all.indexOf(server.find(all, id)), 1),
            ),
          retry: 0,
          offline: offlineCollection('rows', { idempotent: keysFor === 'rows' }),
        }),
        createCommand({
          run: (write: Write & { topic: number }) => server.write(write, key(), () => write.n),
          key: ({ topic }) => topic,
          offline: offlineCommand('command', { idempotent: keysFor === 'command' }),
        }),
      ] as const,
  );
  rows.list().subscribe();
  return { tab, rows, command, shown: () => rows.list().value.data?.rows };
}

const numberOf = ({ arg }: { arg: unknown }) => (arg as Write | undefined)?.n ?? 0;

class World {
  readonly device = new Device();
  readonly server = new OutboxServer();
  readonly fates = new Map<number, Fate>();
  readonly apps: ReturnType<typeof openApp>[] = [];
  lastUser = 'ann';
  stored = 0;

  constructor(private readonly keysFor: 'rows' | 'command') {}

  async open(index: number) {
    this.apps[index]?.tab.crash();
    const tab = this.device.open({ id: this.lastUser, signedIn: this.server.cookie !== null });
    this.apps[index] = openApp(tab, this.server, this.keysFor);
    await Promise.resolve();
  }

  write(index: number, kind: string, choice: number) {
    const { tab, rows, command, shown } = this.apps[index];
    const user = tab.userId;
    const row = pick(shown() ?? [], choice);
    if (!user) return;
    const n = this.fates.size + 1;
    const write = { n, bad: (n + choice) % 5 === 0 };
    const note = (lane: string, outcome$: Observable<OfflineOutcome<unknown>>) => {
      const fate: Fate = { user, lane };
      this.fates.set(n, fate);
      if (choice % 2) outcome$.subscribe(({ status }) => (fate.outcome = status));
    };
    if (kind === 'command') note(`topic ${choice % 3}`, command({ ...write, topic: choice % 3 }));
    if (kind === 'create') note(`row ${n}`, rows.create({ ...write, made: n, parent: row?.id }));
    if (kind === 'update' && row)
      note(`row ${row.made}`, rows.update(row.id, { ...write, edit: n }));
    if (kind === 'remove' && row) rows.remove(row.id);
  }

  signIn(index: number, user: string) {
    const { tab } = this.apps[index];
    this.server.cookie = user;
    tab.registry.catchUp();
    if (user !== this.lastUser) {
      tab.setUser(null);
      tab.registry.resetAll({ everyTab: true });
    }
    this.lastUser = user;
    this.learn(index);
  }

  /** The tab asks the server who is signed in. */
  learn(index: number) {
    const { tab, rows } = this.apps[index];
    tab.registry.catchUp();
    tab.setUser({ id: this.lastUser, signedIn: this.server.cookie !== null });
    rows.invalidate({ afterWrite: true });
  }

  /** The user looks at the server, and sends again only what is not there. */
  decide(index: number, call?: OutboxCall) {
    if (!call || !['refused', 'unconfirmed'].includes(call.status)) return;
    const { outbox } = this.apps[index].tab;
    // So that they decide on what is so, and not on what this tab last heard.
    this.settle();
    if (!outbox.calls$.value.includes(call)) return;
    const hasArrived = this.server.applied.some(({ n }) => n > 0 && n === numberOf(call));
    if (call.status === 'unconfirmed' && !hasArrived) outbox.retry(call.id);
    else outbox.discard(call.id);
    const fate = this.fates.get(numberOf(call));
    if (fate) fate.shown = true;
    this.settle();
  }

  settle() {
    this.device.settle(() => this.check());
  }

  /** What must hold after every step. */
  check() {
    for (const call of this.device.disk.log.values() as Iterable<Partial<StoredCall>>) {
      const fate = this.fates.get(numberOf({ arg: call.arg }));
      if (fate) fate.order ??= ++this.stored;
    }
    assertSame(this.device.reported.map(String), [], 'reported');
    for (const { tab, shown } of this.apps) {
      const calls = tab.outbox.calls$.value;
      const others = calls.filter((call) => {
        const user = this.fates.get(numberOf(call))?.user;
        return user && user !== tab.userId;
      });
      assertSame(others, [], "another user's calls");

      const made = shown()?.map((row) => row.made);
      if (!made) continue;
      assertSame(made, [...new Set(made)], 'the rows, each once');
      if (calls.some(({ action }) => action === 'remove')) continue;
      const creates = calls.filter((c) => c.action === 'create' && c.status === 'waiting');
      const untried = creates.filter(({ error }) => !error).map(numberOf);
      assertSame(
        untried.filter((n) => !made.includes(n)),
        [],
        'waiting rows that do not show',
      );
    }
  }

  /** Each user comes back on a good network, and deals with whatever is stuck. */
  finish() {
    const { server, device, apps } = this;
    device.setOnline(true);
    for (const user of USERS) {
      this.signIn(0, user);
      this.learn(1);
      for (let round = 0; ; round++) {
        if (round > 500) throw new Error('The outbox never empties.');
        this.settle();
        const calls = apps[0].tab.outbox.calls$.value;
        if (server.requests.length) server.answer(server.requests[0]);
        else if (!calls.length) break;
        else if (apps[0].tab.outbox.summary$.value.stuck) calls.forEach((c) => this.decide(0, c));
        else jasmine.clock().tick(30_000);
      }
      for (const { shown, tab } of apps) {
        assertSame(shown(), server.rowsOf(user), 'the screen against the server');
        assertSame(tab.outbox.calls$.value, [], 'the calls that are left');
      }
    }
    this.judge();
  }

  private judge() {
    const applied = this.server.applied.filter(({ n }) => n > 0);
    const numbers = applied.map(({ n }) => n);
    assertSame(numbers, [...new Set(numbers)], 'the writes, each once');
    assertSame(this.server.strangeIds, [], 'temporary ids that were sent');

    const lastInLane = new Map<string, number>();
    for (const { n, user } of applied) {
      const { lane, order = NaN, user: maker } = this.fates.get(n) as Fate;
      assertSame(user, maker, `the user of write ${n}`);
      assertSame(order > (lastInLane.get(user + lane) ?? 0), true, `write ${n} being in order`);
      lastInLane.set(user + lane, order);
    }
    for (const [n, { order, outcome, shown }] of this.fates) {
      // Its tab died in the moment before it was stored, and nobody was told that it had been.
      if (order === undefined && [undefined, 'cancelled'].includes(outcome)) continue;
      const isAccounted = numbers.includes(n) || shown || outcome === 'error';
      assertSame(isAccounted, true, `write ${n} (${outcome}) being applied or shown`);
      if (outcome === 'success') assertSame(numbers.includes(n), true, `write ${n} being applied`);
    }
  }
}

describe('the outbox, against a model', () => {
  beforeEach(() => jasmine.clock().install().mockDate(new Date('2030-01-01T00:00:00Z')));
  afterEach(() => jasmine.clock().uninstall());

  const runs = fc.record({
    keysFor: fc.constantFrom('rows' as const, 'command' as const),
    steps: stepsOf(STEPS, 60),
  });

  it('gets each write to the server once and in order, or shows it to its user', async () => {
    await holdsFor(runs, async ({ keysFor, steps }) => {
      const world = new World(keysFor);
      const { device, server, apps } = world;
      await world.open(0);
      await world.open(1);
      world.settle();
      while (server.requests.length) server.answer(server.requests[0]);
      try {
        for (const [step, a, b] of steps) {
          const [index, request] = [a % 2, pick(server.requests, a)];
          const { tab, rows } = apps[index];
          if (step === 'task') tab.step();
          else if (step === 'settle') world.settle();
          else if (step === 'reach') server.reach(request);
          else if (step === 'answer') server.answer(request);
          else if (step === 'fail') server.fail(request, [0, 0, 429, 500, 504][b % 5]);
          else if (step === 'crash') await world.open(index);
          else if (step === 'network') device.setOnline(b % 3 > 0);
          else if (step === 'wait') jasmine.clock().tick([1000, 5000, 70_000, 700_000][b % 4]);
          else if (step === 'expire') server.cookie = b % 2 ? null : server.cookie;
          else if (step === 'sign in') world.signIn(index, USERS[b % 2]);
          else if (step === 'learn') world.learn(index);
          else if (step === 'decide') world.decide(index, pick(tab.outbox.calls$.value, b));
          else if (step === 'read') rows.invalidate();
          else world.write(index, step, b);
          world.check();
        }
        world.finish();
      } finally {
        for (const { tab } of apps) tab.crash();
      }
    });
  }, 3_600_000);
});
