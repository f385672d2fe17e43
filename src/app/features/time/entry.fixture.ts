import { TestBed } from '@angular/core/testing';
import { respond, TestFeed } from '@state/testing';
import { Entry } from './entry';

export function anEntry(fields: Partial<Entry> = {}): Entry {
  const usual = { projectId: 'p1', memberId: 'ada', day: '2026-03-02', seconds: 3600 };
  return { id: 'a', note: 'Sketch', ...usual, ...fields };
}

/** Answers the request for a page of entries. */
export function answerEntries(rows: readonly Entry[], next: string | null = null) {
  return respond('GET', '/api/entries', { rows, next, total: rows.length });
}

export function pushSaved(entry: Entry, addedSeconds = 0) {
  TestBed.inject(TestFeed).push({ type: 'entry-saved', entry, addedSeconds });
}

export function pushRemoved(id: string, addedSeconds = 0) {
  TestBed.inject(TestFeed).push({ type: 'entry-removed', id, addedSeconds });
}
