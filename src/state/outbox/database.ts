import { defer, Observable, switchMap } from 'rxjs';

/** Calls `then` with a request's result. If that throws, the transaction fails with its error. */
type Read = <T>(request: IDBRequest<T>, then: (result: T) => void) => void;

/** Some browsers never answer a request to open, as when an older tab blocks it. */
const OPENING_TIME = 10_000;

/** The IndexedDB database of the offline parts. If it is lost or fails to open, it opens anew. */
export class Database {
  #connection?: Promise<IDBDatabase>;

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
    return defer(() => this.#connect()).pipe(switchMap(run));
  }

  close(): void {
    this.#connection?.then(
      (database) => database.close(),
      () => undefined,
    );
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

  #connect(): Promise<IDBDatabase> {
    this.#connection ??= this.#open().catch((error) => {
      this.#connection = undefined;
      throw error;
    });
    return this.#connection;
  }

  #open(): Promise<IDBDatabase> {
    let timer: ReturnType<typeof setTimeout>;
    const opening = new Promise<IDBDatabase>((resolve, reject) => {
      const request = this.factory()?.open(this.name, 1);
      if (!request) throw new Error('This browser has no IndexedDB.');
      timer = setTimeout(() => reject(new Error('IndexedDB did not open.')), OPENING_TIME);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('calls', { keyPath: 'revision' });
        request.result.createObjectStore('labels', { keyPath: 'key' });
        request.result.createObjectStore('data');
      };
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        // Lets a newer build in another tab upgrade it.
        request.result.onversionchange = () => request.result.close();
        resolve(request.result);
      };
    });
    return opening.finally(() => clearTimeout(timer));
  }
}
