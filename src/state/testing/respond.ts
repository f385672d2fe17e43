import { HttpTestingController, TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';

export interface ResponseOptions {
  /** 200 unless set. 0 is a network error. */
  readonly status?: number;
  readonly headers?: Record<string, string>;
}

/**
 * Answers the one live request with this method and URL, and returns it. Cancelled requests are
 * passed over. `url` is compared with and without the request's params.
 *
 * @example
 * respond('GET', '/api/books', [book]);
 * respond('DELETE', '/api/books/1', { message: 'It is on loan.' }, { status: 409 });
 */
export function respond(
  method: string,
  url: string,
  body: unknown = null,
  options?: ResponseOptions,
): TestRequest {
  const backend = TestBed.inject(HttpTestingController);
  const others: string[] = [];
  const live = backend
    .match((request) => {
      const wanted =
        request.method === method && [request.url, request.urlWithParams].includes(url);
      if (!wanted) others.push(`${request.method} ${request.urlWithParams}`);
      return wanted;
    })
    .filter((request) => !request.cancelled);
  if (live.length !== 1) {
    throw new Error(
      `Expected one live request ${method} ${url}, found ${live.length}. ` +
        `Other requests: ${others.join(', ') || 'none'}.`,
    );
  }
  answer(live[0], body, options);
  return live[0];
}

export function answer(request: TestRequest, body: unknown, options: ResponseOptions = {}): void {
  const { status = 200, headers } = options;
  if (status === 0) return request.error(new ProgressEvent('error'));
  // A copy, as over a real network: the store never shares objects with the spec.
  const sent = structuredClone(body ?? null) as Parameters<TestRequest['flush']>[0];
  request.flush(sent, { status, statusText: status < 400 ? 'OK' : 'Error', headers });
}
