import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { provideStateTesting, respond } from '@state/testing';
import { ADMIN, signInAs } from '../../core/auth/auth.fixture';
import { SignInPage } from './sign-in-page';

const CREDENTIALS = { email: ADMIN.email, password: 'secret' };

describe('SignInPage', () => {
  async function setUp(samplesStatus = 200) {
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), provideRouter([{ path: '**', children: [] }])],
    });
    signInAs(null);
    const fixture = TestBed.createComponent(SignInPage);
    fixture.componentRef.setInput('next', '/team');
    const page: HTMLElement = fixture.nativeElement;
    const samples = [{ ...CREDENTIALS, role: 'admin' }];
    respond('GET', '/api/sample-accounts', samples, { status: samplesStatus });
    await fixture.whenStable();
    const [send, ...fillers] = page.querySelectorAll('button');
    return { fixture, page, send, fillers };
  }

  it('signs in with a sample account, and goes on to the page that was asked for', async () => {
    const { fixture, send, fillers } = await setUp();
    fillers[0].click();
    send.click();
    expect(respond('POST', '/api/session', ADMIN).request.body).toEqual(CREDENTIALS);

    await fixture.whenStable();
    expect(TestBed.inject(Router).url).toBe('/team');
  });

  it('says why it was refused, and keeps what was typed', async () => {
    const { fixture, page, send, fillers } = await setUp();
    fillers[0].click();
    send.click();
    respond('POST', '/api/session', { message: 'Wrong password.' }, { status: 401 });
    await fixture.whenStable();

    expect(page.querySelector('[role=alert]')?.textContent).toBe('Wrong password.');
    expect(page.querySelector('input')?.value).toBe(ADMIN.email);
    expect(TestBed.inject(Router).url).toBe('/');
  });

  it('offers the plain form when the samples cannot be loaded', async () => {
    const { page, fillers } = await setUp(500);

    expect([page.querySelectorAll('input').length, fillers.length]).toEqual([2, 0]);
  });
});
