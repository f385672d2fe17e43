import { createCommand, offlineCommand } from '@state';
import { filter, firstValueFrom, Observable, Subject } from 'rxjs';
import { manual, tick } from '../kit.fixture';
import { Device, DeviceTab } from './device.fixture';
import { useClock } from './offline.fixture';

function commandIn(tab: DeviceTab, run: (text: string) => Observable<string>) {
  const answers: string[] = [];
  const onSuccess = (answer: string) => answers.push(answer);
  const say = tab.create(() => createCommand({ run, onSuccess, offline: offlineCommand('say') }));
  const statuses = () => tab.outbox.calls$.value.map(({ status }) => status);
  return { tab, say, answers, statuses };
}

describe('the outbox in two tabs', () => {
  useClock();

  async function setUp(hasLocks = true) {
    const device = Object.assign(new Device(), { hasLocks });
    const server = manual<string, string>();
    const [a, b] = [1, 2].map(() => commandIn(device.open(), server.send));
    await Promise.resolve();
    device.settle();
    return { device, server, a, b };
  }

  for (const hasLocks of [true, false]) {
    it(`sends each call once and in order, ${hasLocks ? 'with' : 'without'} locks`, async () => {
      const { device, server, a, b } = await setUp(hasLocks);
      for (const [app, text] of [
        [a, 'one'],
        [b, 'two'],
        [a, 'three'],
      ] as const) {
        app.say(text);
        device.settle();
      }
      for (const [index, text] of ['one', 'two', 'three'].entries()) {
        expect(server.open()).toEqual([text]);
        server.requests[index].answer(`${text}!`);
        device.settle();
      }
      expect(a.answers).toEqual(['one!', 'two!', 'three!']);
      expect(b.answers).toEqual(a.answers);
    });
  }

  it('takes a sender for dead after two minutes, without locks', async () => {
    const { device, a, b } = await setUp(false);
    a.say('one');
    device.settle();
    a.tab.crash();
    const after = (ms: number) => (tick(ms), device.settle(), b.statuses());
    expect([after(119_000), after(1000)]).toEqual([['sending'], ['unconfirmed']]);
  });

  it('does not send again what was sent and swept while a tab slept', async () => {
    const { device, server, a, b } = await setUp();
    device.setOnline(false);
    a.say('one');
    device.settle();
    device.tabs.splice(device.tabs.indexOf(b.tab), 1);
    device.setOnline(true);
    device.settle();
    server.requests[0].answer('');
    device.settle();
    tick(700_000);
    a.tab.outbox.retry();
    device.settle();
    expect([b.statuses(), device.disk.log.size]).toEqual([['waiting'], 1]);

    device.tabs.push(b.tab);
    b.tab.outbox.retry();
    device.settle();
    expect([b.statuses(), server.requests.length]).toEqual([[], 1]);
  });
});

describe("the outbox on the browser's own IndexedDB, locks and channel", () => {
  const until = <T>(state$: Observable<T>, holds: (state: T) => boolean) =>
    firstValueFrom(state$.pipe(filter(holds)));
  let device: Device;
  let database: string;
  const open = (window: object = { indexedDB, BroadcastChannel, navigator }) =>
    new DeviceTab(device, { id: 'ann', signedIn: true }, { database, window });

  beforeEach(() => {
    device = new Device();
    database = `spec-${crypto.randomUUID()}`;
  });
  afterEach(() => {
    [...device.tabs].forEach((tab) => tab.crash());
    indexedDB.deleteDatabase(database);
  });

  it('hands the queue on when the sending tab closes', async () => {
    const sent = new Subject<string>();
    const hang = (text: string) => new Observable<string>(() => sent.next(text));
    const [a, b] = [commandIn(open(), hang), commandIn(open(), hang)];
    a.say('one');
    a.say('two');
    expect(await firstValueFrom(sent)).toBe('one');
    await until(b.tab.outbox.calls$, (calls) => calls[0]?.status === 'sending');

    a.tab.crash();
    expect(await firstValueFrom(sent)).toBe('two');
    expect(b.statuses()).toEqual(['unconfirmed', 'sending']);
  });

  it('runs a call the ordinary way where there is none of them', async () => {
    const { say, tab } = commandIn(
      open({}),
      (text) => new Observable((s) => (s.next(text), s.complete())),
    );
    expect(await firstValueFrom(say('one'))).toEqual({ status: 'success', value: 'one' });
    expect(tab.outbox.summary$.value.storage).toBe('blocked');
  });
});
