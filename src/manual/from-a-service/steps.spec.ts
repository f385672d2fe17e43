import { HttpErrorResponse, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject, Type } from '@angular/core';
import { StateRegistry } from '@state';
import {
  everyOrder,
  EveryOrderOptions,
  provideStateTesting,
  record,
  Scenario,
} from '@state/testing';
import { BooksStore as ByHand, Item } from './books-store';
import { BooksStore as Step1 } from './step-1-store';
import { BooksStore as Step2 } from './step-2-store';
import { BooksStore as Step3 } from './step-3-store';

type Books = Pick<ByHand, 'state$' | 'refresh' | 'add' | 'remove'>;
type Story = (world: World) => Omit<Scenario, 'server'>;

const STEPS: Type<Books>[] = [ByHand, Step1, Step2, Step3];
const EMMA = { id: 1, name: 'Emma' };
const DUNE = { id: 2, name: 'Dune' };

/** A store with a page that watches it, and a server that starts with two books. */
class World {
  readonly registry = inject(StateRegistry);
  stored: Item[] = [EMMA, DUNE];
  page;

  constructor(
    readonly store: Books,
    readonly sent: readonly string[],
  ) {
    this.page = record(store.state$);
  }

  get shown() {
    return this.page.last?.items;
  }

  serve({ method, url, body }: HttpRequest<unknown>) {
    if (method === 'GET') return this.stored;
    if (method === 'POST') {
      const added = { ...(body as Item), id: 3 };
      this.stored = [...this.stored, added];
      return added;
    }
    this.stored = this.stored.filter(({ id }) => !url.endsWith(`/${id}`));
    return null;
  }
}

async function inEveryOrder(step: Type<Books>, story: Story, options?: EveryOrderOptions) {
  let sent: string[] = [];
  const note: HttpInterceptorFn = (request, next) => {
    sent.push(`${request.method} ${request.url}`);
    return next(request);
  };
  const { exhaustive } = await everyOrder(
    () => {
      sent = [];
      const world = new World(inject(step), sent);
      return { server: (request) => world.serve(request), ...story(world) };
    },
    { providers: provideStateTesting({ interceptors: [note] }), limit: 5000, ...options },
  );
  expect(exhaustive).toBe(true);
}

const noLoadFailed = (failed: readonly HttpRequest<unknown>[]) =>
  failed.every(({ method }) => method !== 'GET');

interface Fault {
  readonly removedBy: number;
  readonly name: string;
  /** It labels its check with the fault's name, so that no other failure passes for the fault. */
  readonly story: (name: string) => Story;
  readonly options?: EveryOrderOptions;
}

const FAULTS: Fault[] = [
  {
    removedBy: 1,
    name: 'A returning page shows an old list',
    story: (name) => (world) => ({
      actions: {
        'the user leaves the page': () => world.page.stop(),
        'someone else removes Dune': () => (world.stored = [EMMA]),
        'the user returns an hour later': () => {
          jasmine.clock().mockDate(new Date(Date.now() + 3_600_000));
          world.page = record(world.store.state$);
        },
      },
      atRest: (failed) => {
        if (noLoadFailed(failed)) expect(world.shown).withContext(name).toEqual([EMMA]);
      },
    }),
  },
  {
    removedBy: 1,
    name: 'The next user sees the list of the last',
    story: (name) => (world) => {
      let userChanged = false;
      return {
        actions: {
          refresh: () => world.store.refresh(),
          'sign out, and in as a user with no books': () => {
            world.page.stop();
            world.registry.resetAll();
            world.stored = [];
            world.page = record(world.store.state$);
            userChanged = true;
          },
        },
        always: () => {
          if (!userChanged) return;
          expect(world.shown ?? [])
            .withContext(name)
            .toEqual([]);
        },
      };
    },
  },
  {
    removedBy: 2,
    name: 'A waiting write goes out after sign-out',
    options: { failures: false },
    story: (name) => (world) => {
      const posts = () => world.sent.filter((request) => request.startsWith('POST')).length;
      let postsAtSignOut: number;
      return {
        actions: {
          'add Ulysses': () => world.store.add('Ulysses'),
          'add Beloved': () => world.store.add('Beloved'),
          'sign out': () => {
            postsAtSignOut = posts();
            world.page.stop();
            world.registry.resetAll();
          },
        },
        atRest: () => expect(posts()).withContext(name).toBe(postsAtSignOut),
      };
    },
  },
  {
    removedBy: 2,
    name: 'A slow write holds up other rows',
    story: (name) => (world) => ({
      actions: {
        'remove Emma': () => world.store.remove(EMMA.id),
        'remove Dune': () => {
          world.store.remove(DUNE.id);
          expect(world.sent).withContext(name).toContain('DELETE /api/books/2');
        },
      },
    }),
  },
  {
    removedBy: 3,
    name: 'A removed row stays until the server answers',
    story: (name) => (world) => {
      let removing = false;
      return {
        actions: {
          'remove Emma': () => {
            removing = true;
            world.store.remove(EMMA.id);
          },
          refresh: () => world.store.refresh(),
        },
        always: () => {
          if (!removing || world.page.last?.writeError) return;
          expect(world.shown ?? [])
            .withContext(name)
            .not.toContain(EMMA);
        },
      };
    },
  },
];

describe('From a hand-written service', () => {
  beforeEach(() => void jasmine.clock().install().mockDate());
  afterEach(() => jasmine.clock().uninstall());

  STEPS.forEach((step, number) => {
    describe(number ? `after step ${number}` : 'by hand', () => {
      it('never doubles a row, reports a failed write, and ends equal to the server', () =>
        inEveryOrder(
          step,
          (world) => ({
            actions: {
              'add Ulysses': () => world.store.add('Ulysses'),
              'remove Emma': () => world.store.remove(EMMA.id),
            },
            always: () => {
              const ids = (world.shown ?? []).map(({ id }) => id);
              expect(ids).toEqual([...new Set(ids)]);
            },
            atRest: (failed) => {
              const reported = world.page.values.some(
                ({ writeError }) => writeError instanceof HttpErrorResponse,
              );
              expect(reported).toBe(failed.some(({ method }) => method !== 'GET'));
              expect(world.page.last?.loading).toBe(false);
              if (!world.page.last?.loadError) expect(world.shown).toEqual(world.stored);
            },
          }),
          { lostAnswers: true },
        ));

      for (const { removedBy, name, story, options } of FAULTS) {
        if (number < removedBy) {
          it(`has the fault: ${name}`, () =>
            expectAsync(inEveryOrder(step, story(name), options)).toBeRejectedWithError(
              new RegExp(name),
            ));
        } else {
          it(`is rid of the fault: ${name}`, () => inEveryOrder(step, story(name), options));
        }
      }
    });
  });
});
