export interface Receivable {
  readonly projectId: string;
  readonly projectName: string;
  readonly billedCents: number;
  readonly creditedCents: number;
  readonly balanceCents: number;
}

export interface Credit {
  /** The idempotency key: the server posts one credit for it, however often it is sent. */
  readonly key: string;
  readonly projectId: string;
  readonly cents: number;
}

/** Checks a credit that comes back from storage. */
export function parseCredit(stored: unknown): Credit {
  const { key, projectId, cents } = (stored ?? {}) as Partial<Credit>;
  if (typeof key === 'string' && typeof projectId === 'string' && typeof cents === 'number') {
    return { key, projectId, cents };
  }
  throw new Error('A credit needs a key, a projectId and cents.');
}
