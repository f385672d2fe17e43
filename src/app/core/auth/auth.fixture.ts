import { TestBed } from '@angular/core/testing';
import { respond } from '@state/testing';
import { AuthStore } from './auth-store';
import { User } from './user';

export const ADMIN: User = { id: 'ada', name: 'Ada', email: 'ada@example.com', role: 'admin' };
export const MEMBER: User = { id: 'ben', name: 'Ben', email: 'ben@example.com', role: 'member' };

/** Answers the question of who is signed in. */
export function answerSession(user: User | null, status = 200) {
  return respond('GET', '/api/session', user, { status });
}

export function answerSignIn(user: User) {
  return respond('POST', '/api/session', user);
}

/** Starts a spec with someone signed in. */
export function signInAs(user: User | null = ADMIN) {
  const auth = TestBed.inject(AuthStore);
  answerSession(user);
  return auth;
}
