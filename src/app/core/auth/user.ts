export interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly role: 'admin' | 'member';
}

export interface Credentials {
  readonly email: string;
  readonly password: string;
}

/* extra */
export interface SampleAccount extends Credentials {
  readonly role: User['role'];
}
/* /extra */

export interface LastSignIn {
  /** New each time, so that other tabs also hear when the same user signs in again. */
  readonly id: string;
  readonly userId: string;
  /** Whose page to open while the server cannot be asked. */
  readonly user?: User;
}

export function parseLastSignIn(stored: unknown): LastSignIn | null {
  if (stored === null) return null;
  const { id, userId, user } = stored as Partial<LastSignIn>;
  if (typeof id !== 'string' || typeof userId !== 'string') throw new Error('it names no user');
  return user?.id === userId ? { id, userId, user } : { id, userId };
}
