import assert from 'node:assert/strict';
import { Client } from './client';
import { CLIENTS } from './clients';
import { FakeServer, nextTask, PAGE_LENGTH } from './fake-server';

/** Something that happens on a page. The server answers nothing until it is over. */
interface Scene {
  /** How many pages of the list are loaded before it. */
  readonly pages: number;
  play(client: Client, server: FakeServer): void | Promise<void>;
}

/** Each in a task of its own, as clicks and pushed events are. */
async function repeat(count: number, step: (index: number) => void): Promise<void> {
  for (let index = 0; index < count; index++) {
    step(index);
    await nextTask();
  }
}

export const SCENES: Record<string, Scene> = {
  'Open a page on which 10 components show one list': {
    pages: 0,
    play: (client) => repeat(9, () => client.watch()),
  },
  'Tick a box, with 50 pages loaded': {
    pages: 50,
    play: (client) => client.edit('row-7', { billable: true }),
  },
  'Edit a field that can move the row, with 50 pages loaded': {
    pages: 50,
    play: (client) => client.edit('row-7', { note: 'Edited' }),
  },
  'Make 10 such edits in quick succession, with 5 pages loaded': {
    pages: 5,
    play: (client) => repeat(10, (index) => client.edit(`row-${index}`, { note: 'Edited' })),
  },
  'Hear of 100 changes while one request is under way': {
    pages: 1,
    play: (client, server) =>
      repeat(100, (index) => {
        server.change('row-7', { minutes: index + 1 });
        client.invalidate();
      }),
  },
};

/** How many requests a scene takes. In the end the list must show what the server has. */
export async function countRequests(scene: string, library: string): Promise<number> {
  const { pages, play } = SCENES[scene];
  const server = new FakeServer();
  const client = CLIENTS[library](server);
  for (let page = 0; page < pages; page++) {
    if (page) client.more();
    await server.answerAll();
  }
  await play(client, server);
  await server.answerAll();
  assert.deepEqual(client.rows(), server.rows.slice(0, Math.max(1, pages) * PAGE_LENGTH));
  return server.requests - pages;
}
