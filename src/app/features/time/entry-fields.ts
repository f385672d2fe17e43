import { dayOf, Entry, NewEntry } from './entry';

/** An entry as the editor holds it. */
export interface EntryFields {
  readonly projectId: string;
  readonly day: string;
  /** Null while the field is empty or half typed. */
  readonly seconds: number | null;
  readonly note: string;
}

export function blankFields(): EntryFields {
  return { projectId: '', day: dayOf(Date.now()), seconds: null, note: '' };
}

export function toFields({ projectId, day, seconds, note }: Entry): EntryFields {
  return { projectId, day, seconds, note };
}

export function fromFields(fields: EntryFields): Omit<NewEntry, 'id'> {
  return { ...fields, seconds: fields.seconds ?? 0 };
}
