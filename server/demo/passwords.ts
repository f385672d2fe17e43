import { randomBytes, scrypt, scryptSync, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const KEY_BYTES = 32;
const scryptAsync = promisify<string, string, number, Buffer>(scrypt);

/** Blocks while it works, so it is not for a route that strangers can call. */
export function hashPassword(password: string): string {
  const salt = randomBytes(16).toString('hex');
  return `${salt}:${scryptSync(password, salt, KEY_BYTES).toString('hex')}`;
}

/** Takes as long with no hash as with one, so the wait does not tell who has an account. */
export async function verifyPassword(password: string, hash?: string | null): Promise<boolean> {
  const [salt, key] = hash?.split(':') ?? ['none'];
  const actual = await scryptAsync(password, salt, KEY_BYTES);
  return key !== undefined && timingSafeEqual(actual, Buffer.from(key, 'hex'));
}
