import { randomBytes } from 'node:crypto';
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';

/** How many events a client can miss and still have them replayed. */
export const REPLAY_EVENTS = 1000;
/** How many events may wait for a client that is not reading, before it is cut off. */
export const BACKLOG_EVENTS = 2 * REPLAY_EVENTS;
export const HEARTBEAT_MS = 15_000;

interface Listener {
  send(frame: Uint8Array): void;
  endUnlessAllowed(): void;
}

/** Server-sent events, with replay for a client that comes back. */
export class EventHub {
  // Part of every id, so that a position from before a restart is never taken for a current one.
  private readonly run = randomBytes(6).toString('hex');
  private readonly recent: Uint8Array[] = [];
  private readonly listeners = new Set<Listener>();
  private count = 0;

  get openStreams(): number {
    return this.listeners.size;
  }

  /** Sends `event` as JSON to every stream. Call it once the change is stored. */
  publish(event: object): void {
    const data = JSON.stringify(event);
    this.count++;
    const frame = this.frame(`data: ${data}`);
    this.recent.push(frame);
    if (this.recent.length > REPLAY_EVENTS) this.recent.shift();
    for (const listener of this.listeners) listener.send(frame);
  }

  /** Answers with a stream. `allowed` is asked again at each heartbeat, and on `recheck()`. */
  stream(c: Context, allowed = (): boolean => true): Response {
    const { outgoing } = c.env as HttpBindings;
    const position = c.req.header('Last-Event-ID') || c.req.query('lastEventId');
    let queue: ReadableStreamDefaultController<Uint8Array>;

    const leave = (): void => {
      this.listeners.delete(listener);
      clearInterval(heartbeat);
    };
    const listener: Listener = {
      send: (frame) => {
        if ((queue.desiredSize ?? 0) > 0) return queue.enqueue(frame);
        leave();
        outgoing.destroy();
      },
      endUnlessAllowed: () => {
        if (allowed()) return;
        leave();
        queue.close();
      },
    };
    const heartbeat = setInterval(() => {
      listener.send(Buffer.from(': heartbeat\n\n'));
      listener.endUnlessAllowed();
    }, HEARTBEAT_MS).unref();
    const body = new ReadableStream<Uint8Array>(
      { start: (controller) => void (queue = controller), cancel: leave },
      { highWaterMark: BACKLOG_EVENTS },
    );
    // The body of an answer to HEAD is dropped without being cancelled.
    outgoing.once('close', leave);

    this.listeners.add(listener);
    for (const frame of position ? this.since(position) : []) listener.send(frame);
    listener.send(this.frame('event: ready\ndata: {}'));
    return c.body(body, 200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
  }

  /** Ends the streams that are no longer allowed, as after a sign-out. */
  recheck(): void {
    for (const listener of this.listeners) listener.endUnlessAllowed();
  }

  private since(position: string): Uint8Array[] {
    const [, run, seen] = /^(\w+)-(\d+)$/.exec(position) ?? [];
    const missed = this.count - Number(seen);
    return run === this.run && missed >= 0 && missed <= this.recent.length
      ? this.recent.slice(this.recent.length - missed)
      : [this.frame('event: resync\ndata: {}')];
  }

  private frame(lines: string): Uint8Array {
    return Buffer.from(`id: ${this.run}-${this.count}\n${lines}\n\n`);
  }
}
