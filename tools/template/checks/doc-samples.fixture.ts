// What the manual's samples take for granted: see check-docs.mjs.
import type { HttpClient } from '@angular/common/http';
import type { Query } from '@state';
import type { Observable } from 'rxjs';

export interface Book {
  readonly id: string;
  readonly title: string;
  readonly read: boolean;
}

export declare const http: HttpClient;
export declare const books: Query<Book[]>;
export declare const clicks$: Observable<void>;
export declare const prices$: Observable<number>;
export declare const sdkUser$: Observable<{ name: string } | null>;
export declare function show(value: unknown): void;
export declare function checkJob(): Promise<{ status: 'running' | 'done' | 'failed' }>;
export declare function buildIndex(): Map<string, Book>;
