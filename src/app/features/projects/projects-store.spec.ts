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
      const state = record(store.details.follow(id));
      TestBed.tick();
      return state;
    };
    return { store, feed, id, watchProject, backend: TestBed.inject(HttpTestingController) };
  }

  it('keeps the old page, marked as previous, while the next loads', () => {
    const listing = signal({ search: 'a&b', page: 1 });
    const state = record(setUp().store.pages.follow(listing, { keepPrevious: true }));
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

  it('asks each second until a parse has ended, in case no push comes', () => {
    const { store, backend } = setUp();
    const url = '/api/projects/1';
    marbles(({ act }) =>
      act('w u 1s u 1s p 5s v', {
        w: () => record(store.details('1')),
        u: () => respond('GET', url, UPLOADED),
        p: () => respond('GET', url, aProject('1')),
        v: () => backend.verify(),
      }),
    );
    expect(store.details('1').value.data?.status).toBe('PARSED');
  });

  it('shows a new name in the list and the detail at once, and takes it out of both', () => {
    const { store, watchProject } = setUp();
    const [list, detail] = [record(store.pages({ search: '', page: 1 })), watchProject()];
    const names = () => [list.last?.data?.items[0].name, detail.last?.data?.name];
    respond('GET', '/api/projects', aPage(1));
    respond('GET', '/api/projects/1', aProject('1'));

    record(store.rename({ id: '1', name: 'Fair' }));
    expect(names()).toEqual(['Fair', 'Fair']);
    respond('PATCH', '/api/projects/1', null, { status: 400 });
    expect(names()).toEqual(['Project 1', 'Project 1']);
  });

  it('sends a file as it is, once, and then reloads the list', () => {
    const { store } = setUp();
    const list = record(store.pages({ search: '', page: 1 }));
    respond('GET', '/api/projects', aPage(1));
    const upload = { id: '1', name: 'C++ & more', file: new File(['Plan'], 'tasks.md') };
    store.upload(upload);
    expect(record(store.upload(upload)).last?.status).toBe('cancelled');

    const url = '/api/projects?id=1&name=C%2B%2B%20%26%20more&fileName=tasks.md';
    expect(respond('POST', url, UPLOADED).request.body).toBe(upload.file);
    respond('GET', '/api/projects', aPage(1, { name: upload.name }));
    expect(list.last?.data?.items[0].name).toBe(upload.name);
  });

  it('never shows another id, nor stays on UPLOADED, in any order of answers', () =>
    everyOrder(() => {
      signInAs();
      const id = signal('2');
      const state = record(inject(ProjectsStore).details.follow(id));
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
