import { Component, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { switchMap } from 'rxjs';
import { AuthStore } from '../../core/auth/auth-store';
import { EditorStore } from './editor-store';
import { dayFormat, formatDuration } from './entry';
import { EntryStore } from './entry-store';

const formatDay = dayFormat({ dateStyle: 'medium' });

/** It takes an id and watches that entry itself, so that a change wakes one row and not the table. */
@Component({
  selector: 'app-entry-row',
  host: { role: 'row' },
  template: `
    @if (entry(); as entry) {
      @let day = formatDay(entry.day);
      <span role="cell" class="muted">{{ day }}</span>
      <span role="cell" class="project">{{ projects().get(entry.projectId) }}</span>
      <span role="cell" [title]="entry.note">{{ entry.note }}</span>
      <span role="cell" class="muted">{{ members().get(entry.memberId) ?? '—' }}</span>
      <span role="cell" class="number">{{ formatDuration(entry.seconds) }}</span>
      <span role="cell">
        @if (isAdmin() || entry.memberId === user()?.id) {
          <button
            type="button"
            class="quiet"
            attr.aria-label="Edit {{ entry.note || 'the entry' }}, {{ day }}"
            (click)="editor.open(entry)"
          >
            Edit
          </button>
        }
      </span>
    }
  `,
  styleUrl: './entry-row.css',
})
export class EntryRow {
  readonly entryId = input.required<string>();
  readonly projects = input.required<ReadonlyMap<string, string>>();
  readonly members = input.required<ReadonlyMap<string, string>>();

  private readonly store = inject(EntryStore);
  private readonly auth = inject(AuthStore);

  protected readonly user = this.auth.user$.asSignal();
  protected readonly isAdmin = this.auth.isAdmin$.asSignal();
  protected readonly editor = inject(EditorStore);
  protected readonly entry = toSignal(
    toObservable(this.entryId).pipe(switchMap((id) => this.store.one(id))),
  );
  protected readonly formatDay = formatDay;
  protected readonly formatDuration = formatDuration;
}
