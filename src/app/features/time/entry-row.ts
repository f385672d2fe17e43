import { Component, inject, input, output } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { AuthStore } from '../../core/auth/auth-store';
import { dayFormat, Entry, formatDuration } from './entry';
import { EntryStore } from './entry-store';

const formatDay = dayFormat({ dateStyle: 'medium' });

@Component({
  selector: 'app-entry-row',
  host: { role: 'row' },
  template: `
    @let entry = this.entry();
    @let day = formatDay(entry.day);
    <span role="cell" class="muted">{{ day }}</span>
    <span role="cell" class="project">{{ project() }}</span>
    <span role="cell" [title]="entry.note">{{ entry.note }}</span>
    <span role="cell" class="muted">
      @if (unsaved()) {
        <b class="badge warning">Not saved yet</b>
      } @else {
        {{ member() ?? '—' }}
      }
    </span>
    <span role="cell" class="number">{{ formatDuration(entry.seconds) }}</span>
    <span role="cell">
      @if (isAdmin() || entry.memberId === user()?.id) {
        <button
          type="button"
          class="quiet"
          attr.aria-label="Edit {{ entry.note || 'the entry' }}, {{ day }}"
          (click)="edit.emit()"
        >
          Edit
        </button>
      }
    </span>
  `,
  styleUrl: './entry-row.css',
})
export class EntryRow {
  readonly entry = input.required<Entry>();
  readonly project = input<string>();
  readonly member = input<string>();
  readonly edit = output();

  private readonly entries = inject(EntryStore).entries;
  private readonly auth = inject(AuthStore);

  protected readonly user = this.auth.user$.asSignal();
  protected readonly isAdmin = this.auth.isAdmin$.asSignal();
  protected readonly unsaved = rxResource({
    params: () => this.entry().id,
    stream: ({ params: id }) => this.entries.pendingFor(id),
  }).value;
  protected readonly formatDay = formatDay;
  protected readonly formatDuration = formatDuration;
}
