/**
 * A random id. One chosen by the client lets a new row keep its identity while it is saved, and
 * makes a repeated request harmless. `crypto.randomUUID` is missing on plain HTTP beyond localhost.
 */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
