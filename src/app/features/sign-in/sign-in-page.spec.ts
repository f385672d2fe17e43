import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { provideStateTesting, respond } from '@state/testing';
import { ADMIN, answerSignIn, signInAs } from '../../core/auth/auth.fixture';
import { SignInPage } from './sign-in-page';

const CREDENTIALS = { email: ADMIN.email, password: 'secret' };

describe('SignInPage', () => {
  async function setUp() {
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), provideRouter([{ path: '**', children: [] }])],
    });
    signInAs(null);
    const fixture = TestBed.createComponent(SignInPage);
    fixture.componentRef.setInput('next', '/team');
    await fixture.whenStable();
    return { fixture, page: fixture.nativeElement as HTMLElement };
  }

  function signIn(page: HTMLElement) {
    for (const input of page.querySelectorAll('input')) {
      input.value = input.type === 'password' ? CREDENTIALS.password : CREDENTIALS.email;
      input.dispatchEvent(new Event('input'));
    }
    page.querySelector('button')?.click();
  }

  it('signs in, and goes on to the page that was asked for', async () => {
    const { fixture, page } = await setUp();
    signIn(page);
    expect(answerSignIn(ADMIN).request.body).toEqual(CREDENTIALS);

    await fixture.whenStable();
    expect(TestBed.inject(Router).url).toBe('/team');
  });

  it('says why it was refused, and keeps what was typed', async () => {
    const { fixture, page } = await setUp();
    signIn(page);
    respond('POST', '/api/session', { message: 'Wrong password.' }, { status: 401 });
    await fixture.whenStable();

    expect(page.querySelector('[role=alert]')?.textContent).toBe('Wrong password.');
    expect(page.querySelector('input')?.value).toBe(ADMIN.email);
    expect(TestBed.inject(Router).url).toBe('/');
  });

  /* extra */
  it('signs in with a sample account', async () => {
    const { fixture, page } = await setUp();
    respond('GET', '/api/sample-accounts', [{ ...CREDENTIALS, role: 'admin' }]);
    await fixture.whenStable();
    const [send, filler] = page.querySelectorAll('button');
    filler.click();
    send.click();

    expect(answerSignIn(ADMIN).request.body).toEqual(CREDENTIALS);
  });

  it('offers the plain form when the samples cannot be loaded', async () => {
    const { fixture, page } = await setUp();
    respond('GET', '/api/sample-accounts', null, { status: 500 });
    await fixture.whenStable();

    expect(page.querySelectorAll('input, button').length).toBe(3);
  });
  /* /extra */
});
