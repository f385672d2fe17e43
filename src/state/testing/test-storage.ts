import { Injectable } from '@angular/core';
import { MARK_KEY } from '../runtime/reset-mark';

/** Stands in for `localStorage` under `provideStateTesting()`. Inject it to seed or read it. */
@Injectable()
export class TestStorage {
  private readonly items = new Map<string, string>();

  get length(): number {
    return this.keys().length;
  }

  key(index: number): string | null {
    return this.keys()[index] ?? null;
  }

  getItem(key: string): string | null {
    return this.items.get(key) ?? null;
  }

  setItem(key: string, value: string): void {
    this.items.set(key, value);
  }

  removeItem(key: string): void {
    this.items.delete(key);
  }

  clear(): void {
    this.items.clear();
  }

  /** The mark that `resetAll()` leaves is not listed, so a spec sees only what its stores wrote. */
  private keys(): string[] {
    return [...this.items.keys()].filter((key) => key !== MARK_KEY);
  }
}
