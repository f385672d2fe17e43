import { HttpTestingController } from '@angular/common/http/testing';
import { inject, signal, WritableSignal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  everyOrder,
  marbles,
  provideStateTesting,
  record,
  respond,
  TestFeed,
} from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { aPage, aProject } from './project.fixture';
import { ProjectsStore } from './projects-store';

const UPLOADED = aProject('1', { status: 'UPLOADED' });

function go<T>(params: WritableSignal<T>, value: T) {
  params.set(value);
  TestBed.tick();
}

describe('ProjectsStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const store = TestBed.inject(ProjectsStore);
    const feed = TestBed.inject(TestFeed);
    feed.open();
    const id = signal('1');
    const watchProject = () => {
      const state = record(store.project(id));
      TestBed.tick();
      return state;
    };
    return { store, feed, id, watchProject, backend: TestBed.inject(HttpTestingController) };
  }

  it('keeps the old page, marked as previous, while the next loads', () => {
    const listing = signal({ search: 'a&b', page: 1 });
    const state = record(setUp().store.page(listing));
    TestBed.tick();
    respond('GET', '/api/projects?search=a%26b&page=1', aPage(1));

    go(listing, { search: 'a&b', page: 2 });
    expect([state.last?.data?.page, state.last?.isPrevious]).toEqual([1, true]);

    respond('GET', '/api/projects?search=a%26b&page=2', aPage(2));
    expect([state.last?.data?.page, state.last?.isPrevious]).toEqual([2, false]);
  });

  it('cancels the requests for ids that the route has left, and shows only the last', () => {
    const { id, watchProject, backend } = setUp();
    const state = watchProject();
    go(id, '2');
    go(id, '3');
    respond('GET', '/api/projects/3', aProject('3'));

    expect(backend.match(() => true).map(({ cancelled }) => cancelled)).toEqual([true, true]);
    expect(state.values.flatMap(({ data }) => data?.id ?? [])).toEqual(['3']);
  });

  it('keeps an odd id inside its part of the URL', () => {
    const { id, watchProject, backend } = setUp();
    id.set('../members?');
    watchProject();
    expect(backend.expectOne(() => true).request.url).toBe('/api/projects/..%2Fmembers%3F');
  });

  it('waits for the push that ends a parse, without polling', () => {
    const { feed, watchProject, backend } = setUp();
    const state = watchProject();
    respond('GET', '/api/projects/1', UPLOADED);
    backend.verify();

    feed.push({ type: 'project-saved' });
    respond('GET', '/api/projects/1', aProject('1'));
    expect(state.last?.data?.status).toBe('PARSED');
  });

  describe('while the feed is down', () => {
    /** Plays a diagram after the feed fails, and gives the number of open requests at each `n`. */
    function play(diagram: string) {
      const { feed, watchProject, backend } = setUp();
      const state = watchProject();
      respond('GET', '/api/projects/1', UPLOADED);
      const open: number[] = [];
      const url = '/api/projects/1';
      marbles(({ act }) =>
        act(`d ${diagram} x`, {
          d: () => feed.fail(),
          u: () => respond('GET', url, UPLOADED),
          e: () => respond('GET', url, null, { status: 0 }),
          p: () => respond('GET', url, aProject('1')),
          o: () => feed.open(),
          l: () => state.stop(),
          n: () => open.push(backend.match(url).filter(({ cancelled }) => !cancelled).length),
          x: () => state.stop(),
        }),
      );
      return { open, status: state.last?.data?.status };
    }

    it('asks again a second after each answer or failure, until the parse has ended', () =>
      expect(play('u 990ms n 10ms e 1s p 5s n')).toEqual({ open: [0, 0], status: 'PARSED' }));

    it('sends no second request while one is slow', () => expect(play('5s n').open).toEqual([1]));

    it('stops when the page is left', () => expect(play('u l 5s n').open).toEqual([0]));

    it('stops when the feed is back, after one reload for the gap', () =>
      expect(play('u 1s u o u 5s n').open).toEqual([0]));
  });

  it('never shows another id, nor stays on UPLOADED, in any order of answers', () =>
    everyOrder(() => {
      signInAs();
      const id = signal('2');
      const state = record(inject(ProjectsStore).project(id));
      const feed = inject(TestFeed);
      feed.open();
      let first = UPLOADED;
      return {
        server: ({ url }) => (url.endsWith('1') ? first : aProject('2')),
        actions: {
          'open 1': () => id.set('1'),
          'the parse ends': () => {
            first = aProject('1');
            feed.push({ type: 'project-saved' });
          },
          'open 2': () => id.set('2'),
          'back to 1': () => id.set('1'),
        },
        always: () => expect(state.last?.data?.id ?? id()).toBe(id()),
        atRest: (failed) => failed.length || expect(state.last?.data?.status).toBe('PARSED'),
      };
    }));
});
