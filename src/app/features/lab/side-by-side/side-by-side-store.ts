import { HttpClient } from '@angular/common/http';
import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  Injectable,
  Type,
} from '@angular/core';
import { combineLatest, map, Observable } from 'rxjs';
import { BooksStore as ByHand, Item, State } from '../../../../manual/from-a-service/books-store';
import { BooksStore as OnTheKit } from '../../../../manual/from-a-service/step-3-store';
import { Dice, Exchange, PretendServer } from './pretend-server';

type Books = Pick<ByHand, 'state$' | 'refresh' | 'add' | 'remove'>;

/** What one service shows, and what has happened at its server. */
export interface Side extends State {
  readonly title: string;
  readonly stored: readonly Item[];
  readonly exchanges: readonly Exchange[];
}

/** The generator's plain service and its version on the kit. Each call goes to both. */
@Injectable()
export class SideBySideStore {
  private readonly dice = createDice();
  private readonly runs = [
    start('By hand', ByHand, this.dice),
    start('On the kit', OnTheKit, this.dice),
  ];

  readonly sides$ = combineLatest(this.runs.map(({ side$ }) => side$));

  refresh(): void {
    for (const { books } of this.runs) books.refresh();
  }

  add(name: string): void {
    for (const { books } of this.runs) books.add(name);
  }

  remove(id: Item['id']): void {
    for (const { books } of this.runs) books.remove(id);
  }
}

function createDice(): Dice {
  const rolls = new Map<string, number>();
  return (question) => {
    const roll = rolls.get(question) ?? Math.random() * 100;
    rolls.set(question, roll);
    return roll;
  };
}

/** Makes the service in an injector of its own, where HttpClient leads to a server of its own. */
function start(
  title: string,
  service: Type<Books>,
  dice: Dice,
): { books: Books; side$: Observable<Side> } {
  const server = new PretendServer(dice);
  const injector = createEnvironmentInjector(
    [service, { provide: HttpClient, useValue: new HttpClient(server) }],
    inject(EnvironmentInjector),
  );
  inject(DestroyRef).onDestroy(() => injector.destroy());

  const books = injector.get(service);
  const side$ = combineLatest([books.state$, server.books$, server.exchanges$]).pipe(
    map(([state, stored, exchanges]) => ({ ...state, title, stored, exchanges })),
  );
  return { books, side$ };
}
