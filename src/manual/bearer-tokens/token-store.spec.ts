import { HttpClient } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { createCommand, createDraft, createQuery } from '@state';
import { provideStateTesting, record, respond, TestStorage } from '@state/testing';
import { bearerInterceptor, TokenStore } from './token-store';

describe('the bearer recipe', () => {
  function setUp() {
    TestBed.configureTestingModule({
      providers: [provideStateTesting({ interceptors: [bearerInterceptor] })],
    });
    const http = TestBed.inject(HttpClient);
    const tokens = TestBed.inject(TokenStore);
    tokens.signIn('ada', 'first');
    const page = TestBed.runInInjectionContext(() => ({
      draft: createDraft({ title: '' }),
      books: createQuery({ fetch: () => http.get<string[]>('/api/books') }),
      save: createCommand({ run: () => http.put('/api/books/1', {}) }),
    }));
    page.draft.patch({ title: 'Typed' });
    return { http, tokens, ...page };
  }
  const tokenOf = (method: string, url: string, status = 200) =>
    respond(method, url, ['Emma'], { status }).request.headers.get('Authorization');

  it('sends the token to the API alone, and never stores it', () => {
    const { http } = setUp();
    ['/api/books', '/weather'].forEach((url) => record(http.get(url)));

    expect([tokenOf('GET', '/api/books'), tokenOf('GET', '/weather')]).toEqual([
      'Bearer first',
      null,
    ]);
    expect(TestBed.inject(TestStorage).getItem('session')).not.toContain('first');
  });

  it('shows a refused save as failed, keeps the draft, and lets the same user repeat it', () => {
    const { tokens, draft, save } = setUp();
    const refused = record(save());
    tokenOf('PUT', '/api/books/1', 401);
    expect([refused.last?.status, tokens.expired$.value]).toEqual(['error', true]);

    tokens.signIn('ada', 'second');
    save();
    expect([draft.value.title, tokens.expired$.value]).toEqual(['Typed', false]);
    expect(tokenOf('PUT', '/api/books/1')).toBe('Bearer second');
  });

  it('sends a refused read again once there is a new token, and no sooner', () => {
    const { tokens, books } = setUp();
    const seen = record(books());
    tokenOf('GET', '/api/books', 401);
    TestBed.inject(HttpTestingController).verify();

    tokens.signIn('ada', 'second');
    expect([tokenOf('GET', '/api/books'), seen.last?.data]).toEqual(['Bearer second', ['Emma']]);
  });

  it('keeps a new token when the old one is refused late', () => {
    const { tokens, save } = setUp();
    record(save());
    tokens.signIn('ada', 'second');
    tokenOf('PUT', '/api/books/1', 401);

    expect(tokens.token$.value).toBe('second');
  });

  it('drops everything when someone else signs in', () => {
    const { tokens, draft } = setUp();
    tokens.expire('first');
    tokens.signIn('ben', 'second');

    expect([draft.value.title, tokens.token$.value]).toEqual(['', 'second']);
  });

  it('drops everything on sign-out, and does not ask to sign in again', () => {
    const { tokens, draft } = setUp();
    tokens.signOut();

    expect([draft.value.title, tokens.token$.value, tokens.expired$.value]).toEqual([
      '',
      '',
      false,
    ]);
  });
});
