import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { provideStateTesting } from '@state/testing';
import { TestFeed } from '@state/testing'; // extra
import { signedIn, signedOut } from './auth-guards';
import { AuthStore } from './auth-store';
import { answerSession, MEMBER, signInAs } from './auth.fixture';

/** Lets the router go as far as it can. */
const settle = () => new Promise((resolve) => setTimeout(resolve));

describe('the auth guards', () => {
  let router: Router;

  beforeEach(() => {
    const routes = [
      { path: '', children: [] },
      { path: 'team', canMatch: [signedIn], children: [] },
      { path: 'sign-in', canActivate: [signedOut], children: [] },
    ];
    TestBed.configureTestingModule({ providers: [provideStateTesting(), provideRouter(routes)] });
    router = TestBed.inject(Router);
  });

  it('send a stranger to sign in, and remember where they were going', async () => {
    signInAs(null);
    await router.navigateByUrl('/team?tab=2');

    expect(router.url).toBe('/sign-in?next=%2Fteam%3Ftab%3D2');
  });

  it('open a page only once the user is known', async () => {
    const arrival = router.navigateByUrl('/team');
    await settle();
    answerSession(null, 503);
    await settle();
    expect(router.url).toBe('/');

    TestBed.inject(AuthStore).recheck();
    answerSession(MEMBER);
    /* extra */
    await settle();
    expect(router.url).withContext('before the feed is open').toBe('/');
    TestBed.inject(TestFeed).open();
    /* /extra */
    await arrival;
    expect(router.url).toBe('/team');
  });

  it('send someone who is signed in past the sign-in page', async () => {
    signInAs(MEMBER);
    await router.navigateByUrl('/sign-in?next=%2F%3Ftab%3D2');

    expect(router.url).toBe('/?tab=2');
  });
});
