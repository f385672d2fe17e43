import { z } from 'zod';

export interface Member {
  id: string;
  name: string;
  email: string;
  role: 'admin' | 'member';
}

export interface Entry {
  id: string;
  projectId: string;
  memberId: string;
  day: string;
  seconds: number;
  note: string;
  version: number;
}

export interface Project {
  id: string;
  name: string;
  status: 'UPLOADED' | 'PARSED' | 'FAILED';
  reason: string | null;
  taskCount: number;
}

export interface Credit {
  id: string;
  projectId: string;
  cents: number;
}

export type TallyEvent =
  | { type: 'member-saved'; member: Member }
  | { type: 'member-removed'; id: string }
  | { type: 'entry-saved'; entry: Entry; addedSeconds: number }
  | { type: 'entry-removed'; id: string; addedSeconds: number }
  | { type: 'project-saved'; project: Project }
  | { type: 'project-removed'; id: string }
  | { type: 'credit-posted'; credit: Credit };

/** What a route behind `requireMember` knows about its request. */
export interface SignedIn {
  Variables: { member: Member };
}

/** The client picks the id of a new row, so that sending a create twice makes one row. */
export const newId = z
  .string('An id must be 1 to 64 letters, digits, hyphens or underscores.')
  .regex(/^[\w-]{1,64}$/);

export const calendarDay = z.iso.date('Enter a real date, as YYYY-MM-DD.');
