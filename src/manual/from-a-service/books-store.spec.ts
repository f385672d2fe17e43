import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { State, BooksStore } from './books-store';

const URL = '/api/books';
const FIRST = { id: 'a/1', name: 'First' };
const SECOND = { id: 2, name: 'Second' };
const FAILURE = { status: 500, statusText: 'Server Error' };

describe('BooksStore', () => {
  let store: BooksStore;
  let backend: HttpTestingController;
  let state: State;

  const request = (method: string, url = URL) => backend.expectOne({ method, url });

  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    store = TestBed.inject(BooksStore);
    backend = TestBed.inject(HttpTestingController);
    store.state$.subscribe((latest) => (state = latest));
    request('GET').flush([FIRST]);
  });

  afterEach(() => backend.verify());

  it('gives a later subscriber the list without asking again', () => {
    let later: State | undefined;
    store.state$.subscribe((latest) => (later = latest));

    expect(later?.items).toEqual([FIRST]);
  });

  it('keeps the list when a refresh fails, and recovers with the next', () => {
    store.refresh();
    expect(state.loading).toBe(true);
    request('GET').flush(null, FAILURE);
    expect(state.items).toEqual([FIRST]);
    expect(state.loading).toBe(false);
    expect(state.loadError).toBeDefined();

    store.refresh();
    request('GET').flush([SECOND]);
    expect(state).toEqual({ items: [SECOND], loading: false, loadError: undefined });
  });

  it('shows what was added, and drops a load that began before it', () => {
    store.refresh();
    const older = request('GET');
    store.add('Second');
    const post = request('POST');
    post.flush(SECOND);

    expect(post.request.body).toEqual({ name: 'Second' });
    expect(state.items).toEqual([FIRST, SECOND]);
    expect(older.cancelled).toBe(true);
    request('GET');
  });

  it('does not double an item that a load brought first', () => {
    store.add('Second');
    store.refresh();
    request('GET').flush([FIRST, SECOND]);
    request('POST').flush(SECOND);

    expect(state.items).toEqual([FIRST, SECOND]);
    request('GET');
  });

  it('sends writes in turn, goes on after a failure, and shows it until the next call', () => {
    store.add('Second');
    store.remove(FIRST.id);
    backend.expectNone({ method: 'DELETE' });
    request('POST').flush(null, FAILURE);
    request('GET').flush([FIRST]);
    request('DELETE', `${URL}/a%2F1`).flush(null);
    expect(state.items).toEqual([]);
    request('GET').flush([]);
    expect(state.writeError).toBeDefined();

    store.add('Second');
    expect(state.writeError).toBeUndefined();
    request('POST');
  });

  it('keeps states in order when a subscriber calls it', () => {
    const loading: boolean[] = [];
    store.refresh();
    store.state$.subscribe((latest) => latest.loading || store.refresh());
    store.state$.subscribe((latest) => loading.push(latest.loading));
    request('GET').flush([]);

    expect(loading).toEqual([true, false, true]);
    request('GET');
  });

  it('ends its stream and its requests with its injector', () => {
    let completed = false;
    store.state$.subscribe({ complete: () => (completed = true) });
    store.refresh();
    store.add('Second');
    const open = [request('GET'), request('POST')];

    TestBed.resetTestingModule();

    expect(completed).toBe(true);
    expect(open.map(({ cancelled }) => cancelled)).toEqual([true, true]);
  });
});
