let current: string | undefined;

/**
 * The `Idempotency-Key` header of the offline call that is being sent, if its command or collection
 * is `idempotent`. Otherwise it is empty. Like `inject()`, call it before any `await` or `switchMap`.
 *
 * @example
 * run: (note: Note) => this.http.post('/api/notes', note, { headers: idempotencyHeader() })
 */
export function idempotencyHeader(): Record<string, string> {
  return current ? { 'Idempotency-Key': current } : {};
}

export function withIdempotencyKey<R>(key: string | undefined, work: () => R): R {
  const outer = current;
  current = key;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** A random UUID. `crypto.randomUUID` is missing on plain HTTP beyond localhost. */
export function newKey(): string {
  const digit = (random: number): string => (random % 16).toString(16);
  const digits = Array.from(crypto.getRandomValues(new Uint8Array(30)), digit);
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => digits.pop() as string);
}
