import assert from 'node:assert/strict';
import { once } from 'node:events';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Hono } from 'hono';
import { BACKLOG_EVENTS, EventHub, HEARTBEAT_MS, REPLAY_EVENTS } from './event-hub.ts';
import { client, serveAlone, times } from './server.fixture.ts';

async function setUp(t) {
  const hub = new EventHub();
  const closings = [];
  const app = new Hono().get('/api/events', (c) => {
    const response = hub.stream(c);
    closings.push(once(c.env.outgoing, 'close'));
    return response;
  });
  const api = client((await serveAlone(t, app)).url);
  const stream = await api.listen();
  return { hub, api, closings, stream, ready: await stream.next() };
}

const summary = (frames) => frames.map(({ event, data }) => event ?? data.n);

it('opens with ready, then sends each event unnamed, with an id', async (t) => {
  const { hub, stream, ready } = await setUp(t);
  assert.equal(ready.event, 'ready');
  hub.publish({ text: 'two\n\nevent: lines' });
  const { id, ...rest } = await stream.next();
  assert.deepEqual(rest, { data: { text: 'two\n\nevent: lines' } });
  assert.equal(id, ready.id.replace(/0$/, '1'));
});

it('replays what was missed, from the header or else the query', async (t) => {
  const { hub, api, stream, ready } = await setUp(t);
  times(3, (n) => hub.publish({ n }));
  const [first, , last] = await stream.take(3);

  const byQuery = await (await api.listen(`?lastEventId=${ready.id}`)).take(4);
  assert.deepEqual(summary(byQuery), [0, 1, 2, 'ready']);
  assert.equal(byQuery[3].id, last.id);
  const byHeader = await api.listen(`?lastEventId=${ready.id}`, { 'Last-Event-ID': first.id });
  assert.deepEqual(summary(await byHeader.take(3)), [1, 2, 'ready']);
  assert.equal((await (await api.listen(`?lastEventId=${last.id}`)).next()).event, 'ready');
});

it('replays up to its bound, and says resync past it', async (t) => {
  const { hub, api, ready } = await setUp(t);
  times(REPLAY_EVENTS, (n) => hub.publish({ n }));
  const replay = await api.listen(`?lastEventId=${ready.id}`);
  assert.deepEqual(summary(await replay.take(REPLAY_EVENTS)), times(REPLAY_EVENTS, Number));

  hub.publish({ n: 'one more' });
  const [, { id }] = await replay.take(2);
  assert.deepEqual(await (await api.listen(`?lastEventId=${ready.id}`)).take(2), [
    { id, event: 'resync', data: {} },
    { id, event: 'ready', data: {} },
  ]);
});

it('says resync to a position from before a restart, the future or nowhere', async (t) => {
  const earlier = await setUp(t);
  const { api, ready } = await setUp(t);
  for (const position of [earlier.ready.id, ready.id.replace(/0$/, '5'), 'nonsense']) {
    const stream = await api.listen('', { 'Last-Event-ID': position });
    assert.equal((await stream.next()).event, 'resync');
  }
});

it('sends a comment as a heartbeat', async (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] });
  const { stream } = await setUp(t);
  t.mock.timers.tick(HEARTBEAT_MS);
  assert.deepEqual(await stream.next(), { comment: 'heartbeat' });
});

it('forgets a client that left, and one that only asked for the headers', async (t) => {
  const { hub, api, stream, closings } = await setUp(t);
  stream.response.destroy();
  await api.send('HEAD', '/api/events');
  await Promise.all(closings);
  assert.equal(hub.openStreams, 0);
});

it('cuts off a client that stops reading, and goes on serving the others', async (t) => {
  const { hub, api, stream, closings } = await setUp(t);
  await api.listen();
  const padding = 'x'.repeat(10_000);

  // The network's buffers fill first, so this takes somewhat more than the backlog.
  for (let n = 0; hub.openStreams > 1; n++) {
    assert.ok(n < 4 * BACKLOG_EVENTS, 'the backlog has no bound');
    hub.publish({ n, padding });
    assert.equal((await stream.next()).data.n, n);
    await setImmediate();
  }
  await closings[1];
  hub.publish({ n: 'after' });
  assert.equal((await stream.next()).data.n, 'after');
});
