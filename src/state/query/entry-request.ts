import { filter, Observable, Subject, Subscription } from 'rxjs';
import { blameApp, retryAfter } from '../runtime/failures';
import { batch, later } from '../stream/scheduler';

/** Where an entry stands with the server. */
type Phase =
  /** Nothing is owed. */
  | 'idle'
  /** A request is owed. It begins once the entry is watched and has no change of its own pending. */
  | 'due'
  /** A request is under way. */
  | 'fetching'
  /** It was invalidated meanwhile: the answer will show, and another request follows. */
  | 'invalidated'
  /** It was written meanwhile: the answer may lack the write, so it is dropped for another. */
  | 'overlapped';

type Happening = 'want' | 'invalidate' | 'write' | 'start' | 'send' | 'end' | 'cancel';

/** The phase that each happening leads to. In a phase that is not listed, it changes nothing. */
const NEXT: Record<Happening, Partial<Record<Phase, Phase>>> = {
  want: { idle: 'due' },
  invalidate: { idle: 'due', fetching: 'invalidated' },
  // The request is left to run: a stream of writes must not become a stream of requests.
  write: { fetching: 'overlapped', invalidated: 'overlapped' },
  start: { due: 'fetching' },
  // A retry is sent anew, and so knows of all that came before it.
  send: { invalidated: 'fetching', overlapped: 'fetching' },
  end: { fetching: 'idle', invalidated: 'due', overlapped: 'due' },
  cancel: { fetching: 'due', invalidated: 'due', overlapped: 'due' },
};

/** What an entry does when its request ends. */
interface Ending<T> {
  answered(data: T): void;
  failed(error: unknown): void;
  /** Called after either, and also when the ending is dropped. */
  ended(): void;
}

/** The one request that an entry has at a time. */
export class EntryRequest {
  #phase: Phase = 'idle';
  #subscription?: Subscription;
  #tries = 0;
  /** Whether the network has come back since the last try was sent. */
  #reconnected = false;
  /** The number of each try that ends a request. Infinity when no answer is coming. */
  #endings?: Subject<number>;

  get phase(): Phase {
    return this.#phase;
  }

  get underWay(): boolean {
    return this.#phase !== 'idle' && this.#phase !== 'due';
  }

  note(happening: 'want' | 'invalidate' | 'write' | 'send'): void {
    if (happening === 'send') {
      this.#tries++;
      this.#reconnected = false;
    }
    this.#step(happening);
  }

  /** A try that is under way began without a network. If it fails, another request follows. */
  noteReconnect(): void {
    this.#reconnected = true;
  }

  start<T>(request$: Observable<T>, ending: Ending<T>): void {
    // Made first, since a request may be cancelled or answered while it is being subscribed to.
    const subscription = new Subscription();
    this.#subscription = subscription;
    this.#step('start');

    const end = (take: () => void): void => {
      if (subscription.closed) return;
      const dropped = this.#phase === 'overlapped';
      const tries = this.#tries;
      this.#subscription = undefined;
      this.#step('end');
      batch(() => {
        if (!dropped) {
          take();
          later(() => this.#endings?.next(tries));
        }
        ending.ended();
      });
    };
    const takeAnswer = (data: T): void => {
      try {
        blameApp(() => ending.answered(data));
      } catch (error) {
        ending.failed(error);
      }
    };
    const takeError = (error: unknown): void => {
      if (this.#reconnected && !retryAfter(error)) this.#step('want');
      ending.failed(error);
    };
    subscription.add(
      request$.subscribe({
        next: (data) => end(() => takeAnswer(data)),
        error: (error) => end(() => takeError(error)),
      }),
    );
  }

  cancel(): void {
    const subscription = this.#subscription;
    this.#subscription = undefined;
    this.#step('cancel');
    subscription?.unsubscribe();
  }

  /** Emits when a request ends that is new enough for someone who asks now. */
  nextEnding(): Observable<unknown> {
    const awaited = this.#phase === 'fetching' ? this.#tries : this.#tries + 1;
    this.#endings ??= new Subject();
    return this.#endings.pipe(filter((tries) => tries >= awaited));
  }

  /** Tells those who wait for an ending that none is coming. */
  giveUp(): void {
    this.#endings?.next(Infinity);
  }

  #step(happening: Happening): void {
    this.#phase = NEXT[happening][this.#phase] ?? this.#phase;
  }
}
