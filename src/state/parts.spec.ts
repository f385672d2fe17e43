import { TestBed } from '@angular/core/testing';
import { createCommand, createEntityStore, createQuery, createStore } from '@state';
import { record } from '@state/testing';
import { Observable, of, take, tap } from 'rxjs';
import { APP } from './runtime/owner';
import { errorLike, inApp, inPage, manual, useKit } from './kit.fixture';

describe('every part', () => {
  useKit();

  it('leaves the app no listener once its page has closed and its calls have ended', () => {
    const { send, requests } = manual<void>();
    const [{ save, query }, leave] = inPage(() => ({
      save: createCommand({ run: send }),
      query: createQuery({ fetch: (id: number) => of(id) }),
    }));
    record(query.follow(of(1)));
    save();
    leave();
    requests[0].answer();
    expect(TestBed.inject(APP).resets.observed).toBeFalse();
  });

  it('ends a write loop in an error, whichever method writes', () => {
    let count = 0;
    const [store, rows, query] = inApp(
      () =>
        [
          createStore(0),
          createEntityStore<number>({ id: () => 'a' }),
          createQuery({ fetch: () => of(++count) }),
        ] as const,
    );
    const loops = [
      [store, () => store.optimistic(() => ++count).commit()],
      [rows.all$, () => rows.upsert([++count])],
      [rows.all$, () => rows.optimistic('a', () => ++count).commit()],
      [query(), () => query().set(++count)],
      [query(), () => query().update(() => ++count)],
      [
        query(),
        () =>
          query()
            .optimistic(() => ++count)
            .commit(),
      ],
      [query(), () => query().invalidate()],
      [query(), () => query.invalidate()],
    ] as const;
    for (const [source$, write] of loops) {
      const looper = record((source$ as Observable<unknown>).pipe(tap(write), take(50_000)));
      expect(looper.error)
        .withContext(`${write}`)
        .toEqual(errorLike(/10,000 times/));
    }
  });
});
