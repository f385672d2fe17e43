import { inject } from '@angular/core';
import { CanActivateFn, CanMatchFn, Router, UrlTree } from '@angular/router';
import { derive } from '@state';
import { first, map, Observable } from 'rxjs';
import { of, switchMap } from 'rxjs'; // extra
import { LiveStore } from '../live/live-store'; // extra
import { AuthStore } from './auth-store';

/** Waits until it is known, so that a reload never shows the wrong page in the meantime. */
function isSignedIn(): Observable<boolean> {
  const { session$, user$ } = inject(AuthStore);
  return derive([session$, user$], ({ data }, user) => data !== undefined || !!user).pipe(
    first(Boolean),
    map(() => user$.value !== null),
  );
}

/** For `canMatch`, which runs before a page's code is fetched: a stranger downloads none of it. */
export const signedIn: CanMatchFn = () => {
  const router = inject(Router);
  const next = router.currentNavigation()?.extractedUrl.toString();
  const signIn = router.createUrlTree(['/sign-in'], { queryParams: { next } });
  const { ready$ } = inject(LiveStore); // extra
  return isSignedIn().pipe(
    switchMap((yes) => (yes ? ready$ : of(false))), // extra
    map((yes) => yes || signIn),
  );
};

export const signedOut: CanActivateFn = ({ queryParamMap }) => {
  const next: UrlTree = inject(Router).parseUrl(queryParamMap.get('next') ?? '/');
  return isSignedIn().pipe(map((yes) => (yes ? next : true)));
};
