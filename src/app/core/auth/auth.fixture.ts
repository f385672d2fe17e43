import { TestBed } from '@angular/core/testing';
import { respond } from '@state/testing';
import { AuthStore } from './auth-store';
import { User } from './user';

export const ADMIN: User = { id: 'ada', name: 'Ada', email: 'ada@tally.example', role: 'admin' };
export const MEMBER: User = { id: 'ben', name: 'Ben', email: 'ben@tally.example', role: 'member' };

/** Starts a spec with someone signed in. */
export function signInAs(user: User | null = ADMIN) {
  const auth = TestBed.inject(AuthStore);
  respond('GET', '/api/session', user);
  return auth;
}
