import { HttpTestingController } from '@angular/common/http/testing';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  everyOrder,
  marbles,
  provideStateTesting,
  record,
  respond,
  TestFeed,
  TestStorage,
} from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { BillingStore } from './billing-store';
import { bakeryWith } from './receivable.fixture';

const credit = (key: string, cents = 1000) => ({ key, projectId: 'p1', cents });

describe('BillingStore', () => {
  function setUp({ retries = false, storage = new TestStorage() } = {}) {
    TestBed.configureTestingModule({
      providers: [provideStateTesting({ retries }), { provide: TestStorage, useValue: storage }],
    });
    signInAs();
    const store = TestBed.inject(BillingStore);
    const balance = record(store.totals$.select(({ balanceCents }) => balanceCents));
    respond('GET', '/api/receivables', bakeryWith(0));
    return { store, balance, storage, backend: TestBed.inject(HttpTestingController) };
  }

  it('confirms each credit only once the balance has been asked for again', () => {
    const { store, balance, backend } = setUp();
    for (const count of [1, 2]) {
      const outcome = record(store.postCredit(credit(`k${count}`)));
      const { request } = respond('POST', '/api/credits', {});
      expect(request.body).toEqual({ projectId: 'p1', cents: 1000 });
      expect(outcome.values).toEqual([]);

      respond('GET', '/api/receivables', bakeryWith(count * 1000));
      expect(outcome.last?.status).toBe('success');
    }
    expect(balance.values).toEqual([0, 10_000, 9000, 8000]);
    backend.verify();
  });

  it('drops a second call until the first is confirmed', () => {
    const { store, backend } = setUp();
    store.postCredit(credit('k1'));
    const whilePosting = record(store.postCredit(credit('k2')));
    respond('POST', '/api/credits', {});
    const whileReloading = record(store.postCredit(credit('k3')));

    expect([whilePosting.last?.status, whileReloading.last?.status]).toEqual([
      'cancelled',
      'cancelled',
    ]);
    backend.expectNone('/api/credits');
  });

  it('retries a lost answer under the same key', () => {
    const { store } = setUp({ retries: true });
    const keys: unknown[] = [];
    const answer = (status: number) => () =>
      keys.push(
        respond('POST', '/api/credits', {}, { status }).request.headers.get('Idempotency-Key'),
      );
    marbles(({ act }) =>
      act('pl 1s a', { p: () => store.postCredit(credit('k1')), l: answer(0), a: answer(201) }),
    );
    expect(keys).toEqual(['k1', 'k1']);
  });

  it('keeps a credit in doubt across a reload, until it is confirmed', () => {
    const before = setUp();
    record(before.store.postCredit(credit('k1')));
    expect(before.store.inDoubt$.value).toBeNull();
    TestBed.resetTestingModule();

    const { store } = setUp({ storage: before.storage });
    expect(store.inDoubt$.value).toEqual(credit('k1'));
    store.postCredit(credit('k1'));
    respond('POST', '/api/credits', {});
    respond('GET', '/api/receivables', bakeryWith(1000));
    expect(store.inDoubt$.value).toBeNull();
  });

  for (const [status, inDoubt] of [
    [0, true],
    [504, true],
    [400, false],
    [422, false],
  ] as const) {
    it(`is ${inDoubt ? 'in' : 'in no'} doubt after status ${status}`, () => {
      const { store } = setUp();
      record(store.postCredit(credit('k1')));
      respond('POST', '/api/credits', {}, { status });
      expect(store.inDoubt$.value).toEqual(inDoubt ? credit('k1') : null);
    });
  }

  it('keeps an amount that was typed while the last was posted', () => {
    const { store } = setUp();
    store.postCredit(credit('k1'));
    store.newCredit.patch({ cents: 2500 });
    respond('POST', '/api/credits', {});
    expect(store.newCredit.value.cents).toBe(2500);
  });

  it('follows a credit that someone else posts', () => {
    const { balance } = setUp();
    TestBed.inject(TestFeed).push({ type: 'credit-posted' });
    respond('GET', '/api/receivables', bakeryWith(1));
    expect(balance.last).toBe(9999);
  });

  it('posts once and never confirms on an old balance, whatever is lost or late', async () => {
    const { exhaustive } = await everyOrder(
      () => {
        signInAs();
        const store = inject(BillingStore);
        const state = record(store.receivables());
        const posted = new Set<unknown>();
        const outcomes: ReturnType<typeof post>[] = [];
        const post = (it: ReturnType<typeof credit>) => record(store.postCredit(it));
        return {
          server: ({ method, headers }) => {
            if (method === 'POST') posted.add(headers.get('Idempotency-Key'));
            return bakeryWith(posted.size * 1000);
          },
          actions: {
            post: () => outcomes.push(post(credit('k1'))),
            'try again, if asked to': () =>
              store.inDoubt$.value && outcomes.push(post(store.inDoubt$.value)),
          },
          always: () => {
            expect(posted.size).toBeLessThan(2);
            const confirmed = outcomes.some(({ last }) => last?.status === 'success');
            if (confirmed && state.last?.status === 'success') {
              expect(state.last.data).toEqual(bakeryWith(1000));
            }
          },
          atRest: () =>
            expect(!!store.inDoubt$.value).toBe(outcomes.at(-1)?.last?.status === 'error'),
        };
      },
      { lostAnswers: true },
    );
    expect(exhaustive).toBeTrue();
  });
});
