import { mentionsOf } from './new-rows';
import { laneOf, StoredCall } from './stored-call';

/** What the sender should do next. */
export interface Plan {
  /** The first call that may go, or one whose sender may have died. */
  readonly next?: StoredCall;
  /** If there is none: in how many ms there may be one. */
  readonly wait: number;
}

export interface Circumstances {
  /** Whether the network and the session allow a request. */
  readonly connected: boolean;
  /** The revision at which the network or the session last came back. */
  readonly resumedAt: number;
  /** How many channels have calls. Once all of them wait, there is no need to look further. */
  readonly channels: number;
  /** Whether this tab has the code to send it. */
  knows(call: StoredCall): boolean;
  /** For how many ms a call that is marked as `sending` must still be left to its sender. */
  leaseOf(call: StoredCall): number;
}

/** Goes through one user's live calls, in call order. */
export function plan(calls: Iterable<StoredCall>, now: Circumstances): Plan {
  const heldChannels = new Set<string>();
  const heldLanes = new Set<string>();
  /** The ids of rows that do not exist yet. */
  const unborn = new Set<unknown>();
  let wait = Infinity;

  for (const call of calls) {
    if (call.state === 'sending') {
      // Calls go one at a time, so nothing passes it.
      const lease = now.leaseOf(call);
      return lease > 0 ? { wait: lease } : { next: call, wait };
    }
    const lane = laneOf(call);
    const isStuck = call.state !== 'waiting';
    const rest = restOf(call, now);
    const isHeld =
      heldChannels.has(call.name) ||
      heldLanes.has(lane) ||
      (unborn.size > 0 && mentionsOf(call).some((id) => unborn.has(id)));
    if (!isStuck && !isHeld && !rest && now.connected && now.knows(call)) {
      return { next: call, wait };
    }

    // Calls with no key go in order too, but do not depend on each other.
    if (!isStuck || call.key !== undefined) heldLanes.add(lane);
    if (call.action === 'create') unborn.add(call.key);
    if (rest) wait = Math.min(wait, rest);
    if (!now.connected || (rest && call.rest?.scope === 'channel')) heldChannels.add(call.name);
    if (heldChannels.size >= now.channels) break;
  }
  return { wait };
}

/** For how many ms a call must still rest. */
function restOf({ rest, since }: StoredCall, { resumedAt }: Circumstances): number {
  if (!rest) return 0;
  const backoff = rest.attempt <= resumedAt ? 0 : rest.backoff;
  return remaining(since, Math.max(backoff, rest.asked));
}

/** What is left of a wait. If the clock has been set back, one that has an end is over. */
export function remaining(since: number, ms: number): number {
  const passed = Date.now() - since;
  return passed < 0 && ms < Infinity ? 0 : Math.max(0, Math.ceil(ms - passed));
}
