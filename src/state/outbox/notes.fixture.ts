import { HttpClient } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import {
  createCommand,
  createQuery,
  idempotencyHeader,
  offlineCommand,
  OfflineCommandSettings,
} from '@state';

export interface Note {
  topic?: string;
  text: string;
}

/** A store whose `add` is an offline command. `settings` is read anew after each reload. */
export function notesStore(settings: OfflineCommandSettings<Note> = {}) {
  const factory = () => {
    const http = inject(HttpClient);
    const answers: unknown[] = [];
    const list = createQuery({ fetch: () => http.get<string[]>('/notes') });
    const add = createCommand({
      run: (note: Note) => http.post<string>('/notes', note, { headers: idempotencyHeader() }),
      key: ({ topic }) => topic,
      optimistic: ({ text }) => list().optimistic((all) => [...new Set([...all, text])]),
      onSuccess: (answer) => answers.push(answer),
      invalidates: () => [list],
      offline: offlineCommand('notes', settings),
    });
    return { list, add, answers };
  };
  return new InjectionToken('Notes', { factory });
}
