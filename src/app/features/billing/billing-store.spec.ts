import { TestBed } from '@angular/core/testing';
import { record, respond, TestBrowser, TestFeed, TestStorage } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { BillingStore } from './billing-store';
import { bakeryWith } from './receivable.fixture';

/** What the first release stored when the answer to a credit was lost. */
const FIRST_RELEASE =
  '{"format":"state/1","keep":false,"version":1,"state":{"key":"5f0c1d9e7a3b48c2b6d41e8f0a7c3952","projectId":"p1","cents":1250}}';

describe('BillingStore', () => {
  function setUp() {
    const browser = new TestBrowser();
    signInAs();
    const store = TestBed.inject(BillingStore);
    const balance = record(store.totals$.select(({ balanceCents }) => balanceCents));
    respond('GET', '/api/receivables', bakeryWith(0));
    return { browser, store, balance };
  }

  function answer(status: number) {
    const { headers, body } = respond('POST', '/api/credits', {}, { status }).request;
    return { key: headers.get('Idempotency-Key'), ...body };
  }

  it('sends a credit whose answer was lost again after a reload, under the same key', async () => {
    const { browser, store } = setUp();
    const credit = { key: 'k1', projectId: 'p1', cents: 1000 };
    store.postCredit(credit);
    const first = answer(0);
    await browser.reload(BillingStore);
    browser.goOnline();

    expect([first, answer(201)]).toEqual([credit, credit]);
  });

  it('takes over, once and under its key, a credit that the first release left in doubt', async () => {
    const { browser } = setUp();
    TestBed.inject(TestStorage).setItem('sent-credit', FIRST_RELEASE);
    await browser.reload(BillingStore);
    const key = '5f0c1d9e7a3b48c2b6d41e8f0a7c3952';
    expect(answer(201)).toEqual({ key, projectId: 'p1', cents: 1250 });

    await browser.reload(BillingStore);
    browser.http.expectNone('/api/credits');
  });

  it('follows a credit that someone else posts', () => {
    const { balance } = setUp();
    TestBed.inject(TestFeed).push({ type: 'credit-posted' });
    respond('GET', '/api/receivables', bakeryWith(1));
    expect(balance.last).toBe(9999);
  });
});
