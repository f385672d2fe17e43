import { defer, Observable, of, share, Subscriber, switchMap, tap, timeout } from 'rxjs';

/** Calls `then` with a request's result. If that throws, the transaction fails with its error. */
type Read = <T>(request: IDBRequest<T>, then: (result: T) => void) => void;

/** Some browsers never answer a request to open, as when an older tab blocks it. */
const OPENING_TIME = 10_000;

/** The IndexedDB database of the offline parts. If it is lost or fails to open, it opens anew. */
export class Database {
  #connection?: IDBDatabase;
  /** Those who ask while it opens share that, and are served in order. */
  readonly #opening$ = new Observable<IDBDatabase>((subscriber) => this.#open(subscriber)).pipe(
    timeout(OPENING_TIME),
    tap((database) => (this.#connection = database)),
    share(),
  );

  /** `factory` is a function, since merely naming a blocked IndexedDB may throw. */
  constructor(
    private readonly name: string,
    private readonly factory: () => IDBFactory | undefined,
  ) {}

  /** Emits once the transaction is complete. A `strict` one has then been flushed to disk. */
  transact(
    names: string[],
    mode: 'read' | 'relaxed' | 'strict',
    work: (stores: IDBObjectStore[], read: Read) => void,
  ): Observable<void> {
    const run = (database: IDBDatabase): Observable<void> =>
      new Observable((subscriber) => {
        const transaction = this.#begin(database, names, mode);
        transaction.oncomplete = () => {
          subscriber.next();
          subscriber.complete();
        };
        transaction.onabort = () => subscriber.error(transaction.error);
        const read: Read = (request, then) => {
          request.onsuccess = () => {
            try {
              if (!subscriber.closed) then(request.result);
            } catch (error) {
              transaction.abort();
              subscriber.error(error);
            }
          };
        };
        const stores = names.map((name) => transaction.objectStore(name));
        work(stores, read);
      });
    return defer(() => (this.#connection ? of(this.#connection) : this.#opening$)).pipe(
      switchMap(run),
    );
  }

  close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  #begin(db: IDBDatabase, names: string[], mode: 'read' | 'relaxed' | 'strict'): IDBTransaction {
    try {
      if (mode === 'read') return db.transaction(names);
      return db.transaction(names, 'readwrite', { durability: mode });
    } catch (error) {
      // The browser has closed it, as when the user clears the site's data.
      this.close();
      throw error;
    }
  }

  #open(subscriber: Subscriber<IDBDatabase>): void {
    const request = this.factory()?.open(this.name, 1);
    if (!request) throw new Error('This browser has no IndexedDB.');
    request.onupgradeneeded = () => {
      request.result.createObjectStore('calls', { keyPath: 'revision' });
      request.result.createObjectStore('labels', { keyPath: 'key' });
      request.result.createObjectStore('data');
    };
    request.onerror = () => subscriber.error(request.error);
    request.onsuccess = () => {
      if (subscriber.closed) return request.result.close();
      // Lets a newer build in another tab upgrade it. The next transaction here then fails, which
      // tells its caller that the data may have changed.
      request.result.onversionchange = () => request.result.close();
      subscriber.next(request.result);
      subscriber.complete();
    };
  }
}
