import { HttpErrorResponse, HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { switchMap, tap, throwError, timer } from 'rxjs';
import { NetworkStore } from './network-store';

/** Applies the lab's faults. As on a real network, the caller cannot tell which kind it met. */
export const networkInterceptor: HttpInterceptorFn = (request, next) => {
  const { latency, lostRequests, lostAnswers, offline } = inject(NetworkStore).faults$.value;
  const failure = (): HttpErrorResponse => new HttpErrorResponse({ status: 0, url: request.url });
  const lose = (): never => {
    throw failure();
  };

  const send: () => ReturnType<typeof next> = () => {
    if (offline || chance(lostRequests)) return throwError(failure);
    if (!chance(lostAnswers)) return next(request);
    return next(request).pipe(
      tap({ next: (event) => event instanceof HttpResponse && lose(), error: lose }),
    );
  };
  return latency ? timer(latency).pipe(switchMap(send)) : send();
};

function chance(percent: number): boolean {
  return Math.random() * 100 < percent;
}
