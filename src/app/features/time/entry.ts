export interface Entry {
  readonly id: string;
  readonly projectId: string;
  readonly memberId: string;
  /** As YYYY-MM-DD. */
  readonly day: string;
  readonly seconds: number;
  readonly note: string;
}

export type NewEntry = Omit<Entry, 'memberId'>;

export interface EntrySaved {
  readonly type: 'entry-saved';
  readonly entry: Entry;
  readonly addedSeconds: number;
}

export interface EntryRemoved {
  readonly type: 'entry-removed';
  readonly id: string;
  readonly addedSeconds: number;
}

export type EntryEvent = EntrySaved | EntryRemoved;

/** The most that the server takes for one entry. */
export const MAX_SECONDS = 86_400;

/** The calendar day of a moment, in the user's time zone. */
export function dayOf(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Writes days in the user's language. In UTC, since that is how YYYY-MM-DD is parsed. */
export function dayFormat(options: Intl.DateTimeFormatOptions): (day: string) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (day) => {
    // Made at first use: a page's first one loads the locale's data, which would hold up its start.
    format ??= new Intl.DateTimeFormat(undefined, { ...options, timeZone: 'UTC' });
    return format.format(new Date(day));
  };
}

/** As h:mm:ss. */
export function formatClock(seconds: number): string {
  const size = Math.abs(seconds);
  const parts = [Math.floor(size / 60) % 60, size % 60].map((part) => `${part}`.padStart(2, '0'));
  return `${seconds < 0 ? '−' : ''}${Math.floor(size / 3600)}:${parts.join(':')}`;
}

/** As h:mm, with the seconds only if there are any. */
export function formatDuration(seconds: number): string {
  return formatClock(seconds).replace(/:00$/, '');
}
