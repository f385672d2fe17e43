import { HttpClient } from '@angular/common/http';
import { Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createCommand, offlineCommand, Outbox, Outcome } from '@state';
import { TestBrowser } from '@state/testing';
import { Subject } from 'rxjs';
import { OutboxBanner } from './outbox-banner';
import { SignOutButton } from './sign-out-button';

function setUp(component: Type<unknown>, inputs: Record<string, unknown> = {}) {
  const browser = new TestBrowser();
  const order = TestBed.runInInjectionContext(() =>
    createCommand({
      run: (body: object) => TestBed.inject(HttpClient).post('/orders', body),
      offline: offlineCommand('place-order'),
    }),
  );
  const fixture = TestBed.createComponent(component);
  for (const [name, value] of Object.entries(inputs)) fixture.componentRef.setInput(name, value);
  const all = (selector: string): HTMLElement[] => {
    TestBed.tick();
    return [...fixture.nativeElement.querySelectorAll(selector)];
  };
  const texts = (selector: string) => all(selector).map(({ textContent }) => textContent.trim());
  /** The last button with this text, which is in the topmost dialog. */
  const click = (text: string) =>
    all('button')
      .filter(({ textContent }) => textContent.trim() === text)
      .at(-1)
      ?.click();
  const count = () => TestBed.inject(Outbox).calls$.value.length;
  return { browser, order, texts, click, count };
}

describe('OutboxBanner', () => {
  it('says nothing of a quick save, and counts what waits offline', () => {
    const { browser, order, texts } = setUp(OutboxBanner);
    order({});
    expect(texts('.banner')).toEqual([]);
    browser.goOffline();
    order({});
    expect(texts('.banner p')).toEqual(['You are offline. 2 changes are waiting to be saved.']);
  });

  it('says that nothing can be stored', () => {
    const { browser, order, texts } = setUp(OutboxBanner);
    browser.breakStorage('full');
    order({});
    expect(texts('.banner p')).toEqual([jasmine.stringContaining('no room')]);
  });

  it('lets a refused change be read, tried again, and discarded after a question', () => {
    const { browser, order, texts, click, count } = setUp(OutboxBanner);
    const refuse = () =>
      browser.http
        .expectOne('/orders')
        .flush({ message: 'Sold out.' }, { status: 409, statusText: '-' });
    order({ itemName: '<b>Tea</b>', gift: true });
    refuse();
    expect(texts('.banner p')).toEqual(['1 change needs your attention.']);

    click('Review');
    expect(texts('h3, .badge, li p, dt, dd')).toEqual([
      'Place order',
      'Refused',
      'Sold out.',
      'Item name',
      '<b>Tea</b>',
      'Gift',
      'Yes',
    ]);
    click('Try again');
    refuse();
    click('Discard');
    expect(count()).toBe(1);
    click('Discard');
    expect(count()).toBe(0);
  });
});

describe('SignOutButton', () => {
  function withSignOut() {
    const outcome$ = new Subject<Outcome<unknown>>();
    const signOut = jasmine.createSpy().and.returnValue(outcome$);
    const page = setUp(SignOutButton, { signOut });
    page.browser.goOffline();
    return { ...page, signOut, end: (outcome: Outcome<unknown>) => outcome$.next(outcome) };
  }

  it('signs out at once if nothing is unsent', () => {
    const { click, signOut } = withSignOut();
    click('Sign out');
    expect(signOut).toHaveBeenCalledTimes(1);
  });

  it('asks first, and drops the changes only once the sign-out has worked', () => {
    const { order, click, texts, signOut, count, end } = withSignOut();
    order({});
    click('Sign out');
    expect(texts('dialog p')).toEqual(['1 change has not been saved, and will be lost.']);
    click('Cancel');
    expect(signOut).not.toHaveBeenCalled();

    click('Sign out');
    click('Sign out');
    expect(count()).toBe(1);
    end({ status: 'success', value: null });
    expect(count()).toBe(0);
  });
});
