import { HttpClient, HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { ErrorHandler, inject } from '@angular/core';
import { createCommand, createQuery, createStore } from '@state';
import { everyOrder, EveryOrderOptions, record, Scenario } from '@state/testing';
import { BehaviorSubject, catchError, EMPTY, mergeMap, Observable, repeat, tap } from 'rxjs';
import { raise } from '../kit.fixture';

const failureOf = (setUp: () => Scenario, options?: EveryOrderOptions) =>
  everyOrder(setUp, options).then(
    () => 'no failure',
    (error: Error) => error.message,
  );
const ignore = catchError(() => EMPTY);

describe('everyOrder', () => {
  describe('on a page that follows a route id', () => {
    const scenario =
      (
        show: (
          id$: Observable<number>,
          get: (id: number) => Observable<string>,
        ) => Observable<unknown>,
      ) =>
      (): Scenario => {
        const http = inject(HttpClient);
        const id = createStore(1);
        const shown = record(show(id, (n) => http.get<string>(`/projects/${n}`)));
        return {
          server: ({ url }) => url,
          actions: { 'go to project 2': () => id.set(2) },
          atRest: (failed) => failed.length || expect(shown.last).toBe('/projects/2'),
        };
      };
    const naive = scenario((id$, get) => id$.pipe(mergeMap((id) => get(id).pipe(ignore))));

    it('catches mergeMap, tells the story, and replays it', async () => {
      const message = await failureOf(naive);
      expect(message.split('\n')).toEqual([
        "Expected '/projects/1' to be '/projects/2'.",
        jasmine.stringMatching(/^It went wrong in schedule \d+, after:$/),
        '  1. go to project 2',
        '  2. GET /projects/2 (request 2) is answered',
        '  3. GET /projects/1 (request 1) is answered',
        "To run just this one, pass { replay: '0.1.0' } to everyOrder.",
      ]);
      expect(await failureOf(naive, { replay: '0.1.0' })).toBe(
        message.replace(/schedule \d+/, 'schedule 1'),
      );
      expect(await everyOrder(naive, { replay: '0.0.0' })).toEqual({ runs: 1, exhaustive: false });
      expect(await failureOf(naive, { replay: '9' })).toContain('does not fit the scenario');
    });

    it('passes the kit', async () => {
      const kit = scenario((id$, fetch) =>
        createQuery({ fetch })
          .follow(id$)
          .select(({ data }) => data),
      );
      expect((await everyOrder(kit)).exhaustive).toBeTrue();
    });
  });

  describe('on a list with overlapping adds', () => {
    interface List {
      items$: Observable<string[] | undefined>;
      add(item: string): unknown;
    }
    const scenario =
      (
        create: (
          get: () => Observable<string[]>,
          post: (item: string) => Observable<unknown>,
        ) => List,
      ) =>
      (): Scenario => {
        const http = inject(HttpClient);
        const refused: string[] = [];
        const post = (item: string) =>
          http.post('/items', item).pipe(tap({ error: () => refused.push(item) }));
        const list = create(() => http.get<string[]>('/items'), post);
        const shown = record(list.items$);
        const items: string[] = [];
        return {
          server: ({ method, body }) => (method === 'GET' ? items : items.push(body as string)),
          actions: { 'add a': () => list.add('a'), 'add b': () => list.add('b') },
          always: () =>
            expect(shown.last?.filter((item) => refused.includes(item)) ?? [])
              .withContext('failed items')
              .toEqual([]),
          atRest: (failed) =>
            failed.some(({ method }) => method === 'GET') ||
            expect(shown.last).withContext('at rest').toEqual(items),
        };
      };

    it('catches rollback to a snapshot', async () => {
      const naive = scenario((get, post) => {
        const items$ = new BehaviorSubject<string[]>([]);
        const reload = () =>
          get().subscribe({ next: (all) => items$.next(all), error: () => undefined });
        const add = (item: string) => {
          const snapshot = items$.value;
          items$.next([...snapshot, item]);
          post(item).subscribe({ next: reload, error: () => items$.next(snapshot) });
        };
        return { items$, add };
      });
      expect(await failureOf(naive, { limit: 200 })).toMatch(/failed items|at rest/);
    });

    it('catches an invalidation that is lost while a load is under way', async () => {
      const naive = scenario((get, post) => {
        const items$ = new BehaviorSubject<string[]>([]);
        let loading = false;
        const reload = () => {
          if (loading) return;
          loading = true;
          get().subscribe((all) => ((loading = false), items$.next(all)));
        };
        reload();
        return { items$, add: (item) => post(item).subscribe(reload) };
      });
      expect(await failureOf(naive, { failures: false })).toMatch(
        /at rest[^]*GET .* its answer is slow[^]*slow answer to GET/,
      );
    });

    it('passes the kit, under every schedule', async () => {
      const kit = scenario((fetch, run) => {
        const items = createQuery({ fetch });
        const add = createCommand({
          run,
          concurrency: 'merge',
          optimistic: (item) => items().optimistic((all) => [...all, item]),
          invalidates: () => [items],
        });
        return { items$: items().select(({ data }) => data), add };
      });
      expect((await everyOrder(kit)).exhaustive).toBeTrue();
    });
  });

  describe('as an explorer', () => {
    function endings(
      methods: string,
      log: string[],
      server: (request: HttpRequest<unknown>) => unknown = () => null,
    ) {
      return (): Scenario => {
        let served = '';
        let heard = '';
        methods.split(' ').forEach((method, index) =>
          inject(HttpClient)
            .request(method, `${index}`)
            .subscribe({
              next: () => (heard += index),
              error: ({ status }) => (heard += `(${index}:${status})`),
            }),
        );
        return {
          server: (request) => ((served += request.url), server(request)),
          atRest: () => log.push(`${served}/${heard}`),
        };
      };
    }
    const explore = async (
      methods: string,
      options?: EveryOrderOptions,
      server?: () => unknown,
    ) => {
      const log: string[] = [];
      await everyOrder(endings(methods, log, server), options);
      return log;
    };

    it('tries each order of answers with each choice of failures, once', async () => {
      const log = await explore('GET GET GET');
      expect([log.length, new Set(log).size]).toEqual([6 * 8, 6 * 8]);
    });

    it('lets writes reach the server in another order than their answers come back', async () => {
      expect(new Set(await explore('PUT PUT PUT', { failures: false })).size).toBe(6 * 6);
    });

    it('lets a cancelled write reach the server early, late or never', async () => {
      const orders = new Set<string>();
      const scenario = (): Scenario => {
        const http = inject(HttpClient);
        const save = createCommand({
          run: (text: string) => http.put('/note', text),
          concurrency: 'switch',
        });
        let order = '';
        return {
          server: ({ body }) => (order += body),
          actions: { a: () => save('a'), b: () => save('b') },
          atRest: () => orders.add(order),
        };
      };
      await everyOrder(scenario, { failures: false });
      expect([...orders].sort()).toEqual(['ab', 'b', 'ba']);
    });

    it('can lose the answer to a write that was carried out', async () => {
      expect(await explore('PUT', { lostAnswers: true })).toEqual(['0/0', '/(0:500)', '0/(0:0)']);
      expect(await explore('PUT PUT', { lostAnswers: true })).toContain('01/1(0:0)');
    });

    it('lets the server refuse, and fails on any other error in it', async () => {
      expect(
        await explore('PUT', { failures: false }, () =>
          raise(new HttpErrorResponse({ status: 409 })),
        ),
      ).toEqual(['0/(0:409)']);
      expect(await failureOf(endings('PUT', [], () => raise('typo')))).toMatch(/^typo/);
    });

    it('samples from a seed past its limit, and says so', async () => {
      const info = spyOn(console, 'info');
      const sample = (seed: number) => explore('GET GET GET', { limit: 5, seed });
      const [first, again, other] = [await sample(1), await sample(1), await sample(2)];
      expect([first.length, again]).toEqual([10, first]);
      expect(other).not.toEqual(first);
      expect(info).toHaveBeenCalledWith(jasmine.stringMatching(/5 more were sampled \(seed 2\)/));
    });

    it('fails on a reported fault, and on requests that never end', async () => {
      const server = () => null;
      expect(
        await failureOf(() => (inject(ErrorHandler).handleError(new Error('fault')), { server })),
      ).toMatch(/^fault/);
      expect(
        await failureOf(() => (record(inject(HttpClient).get('/a').pipe(repeat())), { server })),
      ).toMatch(/never come to rest/);
    });
  });
});
