import { isPlain, mapFields } from '../values/equal';
import { inState, StoredCall } from './stored-call';

// A row that is made offline has a temporary id, which later calls use: as their key, or in their
// argument, as a book names its new author. Those calls depend on the one that creates the row.

/** Only a UUID is looked for in arguments: `-1` or a slug could be there by chance. */
const UUID = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i;

const mentionsByCall = /* @__PURE__ */ new WeakMap<StoredCall, readonly unknown[]>();

/** The UUIDs in a call. */
export function mentionsOf(call: StoredCall): readonly unknown[] {
  let mentions = mentionsByCall.get(call);
  if (!mentions) {
    mentions = uuidsIn([call.key, call.arg, call.extra]);
    mentionsByCall.set(call, mentions);
  }
  return mentions;
}

/** `call` with the id that the server gave in answer to `done`, or `call` itself if it has no need. */
export function following(call: StoredCall, done: StoredCall): StoredCall {
  if (call.tried || !refersTo(call, done)) return call;
  const swap = (value: unknown): unknown => replaced(value, done.key, done.keyAfter);
  const key = swap(call.key);
  if (!isUuid(done.key)) return { ...call, key };
  return { ...call, key, arg: swap(call.arg), extra: swap(call.extra) };
}

/** `call` as refused if it needs the row of a `create` that was discarded, or else `call` itself. */
export function orphaned(call: StoredCall, discarded: StoredCall): StoredCall {
  const isOrphan = call.state === 'waiting' && !call.tried && refersTo(call, discarded);
  if (!isOrphan) return call;
  const message = 'It depends on an earlier change that is no longer there.';
  return inState(call, 'refused', { failure: { message, ours: true } });
}

function refersTo(call: StoredCall, earlier: StoredCall): boolean {
  if (call.user !== earlier.user || call.order < earlier.order) return false;
  // A row whose id the app chose can be made again under that id.
  const isAnew = call.action === 'create' && call.name === earlier.name && call.key === earlier.key;
  if (earlier.key === undefined || isAnew) return false;
  const isSameRow = call.key === earlier.key && call.name === earlier.name;
  return isSameRow || mentionsOf(call).includes(earlier.key);
}

function isUuid(value: unknown): boolean {
  return typeof value === 'string' && UUID.test(value);
}

function uuidsIn(value: unknown, seen = new Set<unknown>()): unknown[] {
  if (!Array.isArray(value) && !isPlain(value)) return isUuid(value) ? [value] : [];
  if (seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((part) => uuidsIn(part, seen));
}

function replaced(value: unknown, from: unknown, to: unknown, parents: unknown[] = []): unknown {
  if (value === from) return to;
  if (parents.includes(value)) return value;
  const inPart = (part: unknown): unknown => replaced(part, from, to, [...parents, value]);
  if (Array.isArray(value)) return value.map(inPart);
  return isPlain(value) ? mapFields(value, inPart) : value;
}
