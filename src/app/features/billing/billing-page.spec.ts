import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { respond, TestBrowser } from '@state/testing';
import { ADMIN, MEMBER, signInAs } from '../../core/auth/auth.fixture';
import { BillingPage } from './billing-page';
import { bakeryWith } from './receivable.fixture';

describe('BillingPage', () => {
  async function setUp(user = ADMIN) {
    const browser = new TestBrowser();
    signInAs(user);
    const fixture = TestBed.createComponent(BillingPage);
    const page: HTMLElement = fixture.nativeElement;
    respond('GET', '/api/receivables', bakeryWith(0));
    await fixture.whenStable();

    const text = () => (TestBed.tick(), page.textContent);
    const submit = () => page.querySelector<HTMLElement>('button.primary')!.click();
    const post = (amount: string, project = 'p1') => {
      for (const [selector, value] of Object.entries({ select: project, input: amount })) {
        Object.assign(page.querySelector(selector)!, { value }).dispatchEvent(new Event('input'));
      }
      TestBed.tick();
      submit();
    };
    return { browser, page, text, submit, post };
  }
  const answer = (status: number, body = {}) =>
    respond('POST', '/api/credits', body, { status }).request;

  it('shows a member the balances, and no form', async () => {
    const { page, text } = await setUp(MEMBER);
    expect(text()).toMatch(/Bakery\s*\$100.00\s*\$0.00\s*\$100.00/);
    expect(page.querySelector('form')).toBeNull();
  });

  it('posts whole cents, and confirms with the reloaded balance', async () => {
    const { text, post, submit } = await setUp();
    post('1.15');
    submit();
    expect(answer(201).body).toEqual({ projectId: 'p1', cents: 115 });
    expect(text()).not.toContain('Its balance');

    respond('GET', '/api/receivables', bakeryWith(115));
    submit();
    expect(text()).toContain('Credited $1.15 to Bakery. Its balance is now $98.85.');
    TestBed.inject(HttpTestingController).verify();
  });

  it('does not take an amount that it cannot read for the second half of a double click', async () => {
    const { text, post } = await setUp();
    post('5');
    answer(201);
    respond('GET', '/api/receivables', bakeryWith(500));
    post('five');
    expect(text()).toContain('Enter an amount in digits');
  });

  it('confirms without a balance when the reload fails', async () => {
    const { text, post } = await setUp();
    post('5');
    answer(201);
    respond('GET', '/api/receivables', null, { status: 500 });
    expect(text()).toContain('Credited $5.00 to Bakery.');
    expect(text()).not.toContain('Its balance');
  });

  it('lets credits wait while offline, each under a key of its own', async () => {
    const { browser, text, post } = await setUp();
    browser.goOffline();
    for (const dollars of ['5', '6']) {
      post(dollars);
      expect(text()).toContain(`The credit of $${dollars}.00 to Bakery waits to be sent.`);
    }

    browser.goOnline();
    const keys = [answer(201), answer(201)].map(({ headers }) => headers.get('Idempotency-Key'));
    expect(new Set(keys).size).toBe(2);
    expect(text()).not.toContain('waits');
  });

  it('says what is wrong with a credit, and keeps what was typed', async () => {
    const { page, text, post } = await setUp();
    post('1,200', '');
    expect(text()).toMatch(/Choose a project\..*can be read two ways/s);

    post('500');
    answer(422, { message: 'Too much.', fields: { cents: 'More than the balance.' } });
    expect(text()).toContain('More than the balance.');
    expect(page.querySelector('input')?.value).toBe('500');
  });
});
