import type { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';
import { announceStored, StateStorage, STORAGES, tryStorage } from '../runtime/storage';

/** One key of a storage. It never throws, and never overwrites text that could not be read. */
export class Shelf {
  /** The text that was last read or written here: null for none, and undefined if not known. */
  #known?: string | null;
  /** Text that could not be read, and has no backup yet. */
  #unreadable?: string;
  #lastFailure?: string;

  readonly #storages;
  readonly #window;

  constructor(
    private readonly owner: Owner,
    private readonly key: string,
    private readonly custom?: StateStorage,
  ) {
    this.#storages = owner.injector.get(STORAGES);
    this.#window = owner.injector.get(PAGE).window;
  }

  /** How the text compares with the one that was last read or written here. */
  check(): 'same' | 'empty' | 'replaced' | 'removed' | undefined {
    return this.#access((storage) => {
      const text = storage.getItem(this.key);
      if (text === this.#known) return text === null ? 'empty' : 'same';
      return text === null ? 'removed' : 'replaced';
    });
  }

  /** Whether a `storage` event may be about this key. */
  concerns({ key, storageArea }: StorageEvent): boolean {
    const isThis = (storage: unknown): boolean => storage === this.#open();
    // A storage of the app's own making may wrap the browser's, under any key.
    if (this.custom && !this.#storages.some((open) => tryStorage(open, isThis))) return true;
    return (key ?? this.key) === this.key && !!this.#access(() => isThis(storageArea));
  }

  /** Hands `use` the text, or null. If `use` throws, the text is set aside for a backup. */
  read(use: (text: string | null) => void): void {
    this.#access((storage) => {
      const text = storage.getItem(this.key);
      this.#known = text;
      try {
        use(text);
        this.#unreadable = undefined;
      } catch (cause) {
        const isNews = this.#unreadable === undefined;
        if (isNews) this.#report('keeps a backup of what it cannot read at', cause);
        this.#unreadable = text ?? undefined;
      }
    });
  }

  /** Stores the text that `print` returns, and says whether that worked. */
  write(print: () => string): boolean {
    const written = this.#access((storage) => {
      const text = print();
      this.#backUp(storage);
      storage.setItem(this.key, text);
      this.#known = text;
      this.#lastFailure = undefined;
      announceStored(this.#window, this.key);
      return true;
    });
    return !!written;
  }

  remove(): void {
    this.#unreadable = undefined;
    this.#access((storage) => {
      storage.removeItem(this.key);
      this.#known = null;
      announceStored(this.#window, this.key);
    });
  }

  backUp(): void {
    this.#access((storage) => this.#backUp(storage));
  }

  #backUp(storage: StateStorage): void {
    const text = this.#unreadable;
    if (text === undefined) return;
    const keyAt = (count: number): string => `${this.key}.backup${count > 1 ? count : ''}`;
    const holdsAnother = (key: string): boolean => ![null, text].includes(storage.getItem(key));
    let count = 1;
    while (holdsAnother(keyAt(count))) count++;
    storage.setItem(keyAt(count), text);
    this.#unreadable = undefined;
  }

  #open(): StateStorage | undefined {
    const [local] = this.#storages;
    return this.custom ?? local();
  }

  /** Reports the first of a run of equal failures. */
  #access<R>(work: (storage: StateStorage) => R): R | undefined {
    try {
      const storage = this.#open();
      return storage && work(storage);
    } catch (cause) {
      if (this.#lastFailure !== `${cause}`) this.#report('cannot be stored at', cause);
      this.#lastFailure = `${cause}`;
      return undefined;
    }
  }

  #report(problem: string, cause: unknown): void {
    const { owner, key } = this;
    const reason = (cause as Error | undefined)?.message ?? cause;
    owner.report(new Error(`${owner.label} ${problem} "${key}": ${reason}`, { cause }));
  }
}
