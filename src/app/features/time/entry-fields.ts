import { Entry, formatDuration, MAX_SECONDS, NewEntry } from './entry';

/** An entry as the editor holds it. The duration stays text, so that it can be half typed. */
export interface EntryFields {
  readonly projectId: string;
  readonly day: string;
  readonly duration: string;
  readonly note: string;
}

export function toFields({ projectId, day, seconds, note }: Entry): EntryFields {
  return { projectId, day, duration: formatDuration(seconds), note };
}

export function fromFields({ duration, ...rest }: EntryFields): Omit<NewEntry, 'id'> {
  return { ...rest, seconds: parseDuration(duration) ?? 0 };
}

/** The seconds in h:mm or h:mm:ss, or undefined if an entry cannot last that long. */
export function parseDuration(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] =
    /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
  const total = +hours * 3600 + +minutes * 60 + +seconds;
  return total >= 1 && total <= MAX_SECONDS ? total : undefined;
}
