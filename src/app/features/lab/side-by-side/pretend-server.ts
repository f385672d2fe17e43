import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { DestroyRef, inject } from '@angular/core';
import { createStore } from '@state';
import { defer, finalize, map, Observable, timer } from 'rxjs';
import { Item } from '../../../../manual/from-a-service/books-store';
import { NetworkStore } from '../../../core/network/network-store';

/** Added to the Lab's latency, so that the order of things can be seen. */
export const BASE_LATENCY = 600;

const BOOKS: readonly Item[] = ['Emma', 'Dune', 'Ulysses'].map((name) => ({ id: name, name }));

/** A number from 0 up to 100, which is the same each time that `question` is asked. */
export type Dice = (question: string) => number;

type Fate = 'answered' | 'never arrived' | 'answer lost';

export interface Exchange {
  readonly label: string;
  readonly status: 'under way' | 'cancelled' | Fate;
}

/**
 * A list of books behind a network with the Lab's faults. Where two of these share their dice, the
 * nth request of a method meets the same fate at both, which real requests could not promise.
 */
export class PretendServer implements HttpHandler {
  private readonly network = inject(NetworkStore);
  private readonly page = inject(DestroyRef);
  private readonly books = createStore(BOOKS);
  private readonly exchanges = createStore<readonly Exchange[]>([]);

  readonly books$ = this.books.asReadonly();
  readonly exchanges$ = this.exchanges.asReadonly();

  constructor(private readonly dice: Dice) {}

  handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    return defer(() => {
      const earlier = this.exchanges.value;
      const alike = earlier.filter(({ label }) => label.startsWith(request.method));
      const label = `${request.method} ${alike.length + 1}`;
      const fate = this.fateOf(label);

      this.exchanges.set([...earlier, { label, status: 'under way' }]);
      return timer(BASE_LATENCY + this.network.faults$.value.latency).pipe(
        map(() => {
          this.end(label, fate);
          // A command outlives the page, and a staged failure must not surface on another one.
          if (fate === 'answered' || this.page.destroyed) {
            return new HttpResponse({ body: this.serve(request, label) });
          }
          if (fate === 'answer lost') this.serve(request, label);
          throw new HttpErrorResponse({ status: 0, url: request.url });
        }),
        finalize(() => this.end(label, 'cancelled')),
      );
    });
  }

  /** Only the first ending counts. */
  private end(label: string, status: Exchange['status']): void {
    const isOpen = (old: Exchange): boolean => old.label === label && old.status === 'under way';
    this.exchanges.update((all) => all.map((old) => (isOpen(old) ? { label, status } : old)));
  }

  private fateOf(label: string): Fate {
    const { offline, lostRequests, lostAnswers } = this.network.faults$.value;
    if (offline || this.dice(`${label} there`) < lostRequests) return 'never arrived';
    return this.dice(`${label} back`) < lostAnswers ? 'answer lost' : 'answered';
  }

  private serve({ method, url, body }: HttpRequest<unknown>, label: string): unknown {
    if (method === 'GET') return structuredClone(this.books.value);
    if (method === 'DELETE') {
      const isWanted = ({ id }: Item): boolean => url.endsWith(`/${encodeURIComponent(id)}`);
      this.books.update((books) => books.filter((book) => !isWanted(book)));
      return null;
    }
    // The request's label makes an id that is the same at both servers.
    const added = { ...(body as Item), id: label };
    this.books.update((books) => [...books, added]);
    return { ...added };
  }
}
