import { dayOf, MAX_SECONDS, NewEntry } from './entry';

export interface TimerSettings {
  readonly projectId: string;
  readonly note: string;
  readonly delaySeconds: number;
}

/** Moments on the clock, not a count of ticks, so that a sleeping tab or a reload loses no time. */
export interface Run {
  /** Becomes the entry's id, so that logging a run twice makes one entry. */
  readonly id: string;
  readonly startsAt: number;
  /** Only in what Tally stored before it had an outbox: a run that was stopped, but never logged. */
  readonly stoppedAt?: number;
}

export interface Reading {
  readonly phase: 'idle' | 'waiting' | 'running';
  /** Those left while waiting, and otherwise those that have passed. */
  readonly seconds: number;
}

export function read(run: Run | null, now: number): Reading {
  if (!run) return { phase: 'idle', seconds: 0 };
  const seconds = Math.floor((now - run.startsAt) / 1000);
  return { phase: seconds < 0 ? 'waiting' : 'running', seconds: Math.abs(seconds) };
}

/** None during the wait. Then one entry, or one for each 24 hours of a run that is too long for one. */
export function toEntries(run: Run, { projectId, note }: TimerSettings, now: number): NewEntry[] {
  const reading = read(run, run.stoppedAt ?? now);
  const seconds = reading.phase === 'waiting' ? 0 : Math.max(1, reading.seconds);
  return Array.from({ length: Math.ceil(seconds / MAX_SECONDS) }, (_, index) => ({
    id: `${run.id}-${index}`,
    projectId,
    note,
    day: dayOf(run.startsAt + index * MAX_SECONDS * 1000),
    seconds: Math.min(MAX_SECONDS, seconds - index * MAX_SECONDS),
  }));
}

export function parseRun(stored: unknown): Run | null {
  if (stored === null) return null;
  const { id, startsAt, stoppedAt = 0 } = stored as Run;
  if (typeof id === 'string' && [startsAt, stoppedAt].every(Number.isFinite)) return stored as Run;
  throw new Error('a run needs an id and a start time');
}

export function parseSettings(stored: unknown): TimerSettings {
  const { projectId, note, delaySeconds } = stored as TimerSettings;
  if (typeof projectId === 'string' && typeof note === 'string' && Number.isFinite(delaySeconds)) {
    return { projectId, note, delaySeconds };
  }
  throw new Error('the settings need a project, a note and a delay');
}
