import { Component, inject, input, output } from '@angular/core';
import { AuthStore } from '../../core/auth/auth-store';
import { UnsavedMark } from '../../ui/list/unsaved-mark';
import { dayFormat, Entry, formatDuration } from './entry';
import { EntryStore } from './entry-store';

const formatDay = dayFormat({ dateStyle: 'medium' });

@Component({
  selector: 'app-entry-row',
  imports: [UnsavedMark],
  host: { role: 'row' },
  template: `
    @let entry = this.entry();
    @let day = formatDay(entry.day);
    <span role="cell" class="muted">{{ day }}</span>
    <span role="cell" class="project">
      <b>{{ project() }}</b>
      <app-unsaved-mark [of]="entries" [key]="entry.id" />
    </span>
    <span role="cell" [title]="entry.note">{{ entry.note }}</span>
    <span role="cell" class="muted">{{ member() ?? '—' }}</span>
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

  private readonly auth = inject(AuthStore);

  protected readonly entries = inject(EntryStore).entries;
  protected readonly user = this.auth.user$.asSignal();
  protected readonly isAdmin = this.auth.isAdmin$.asSignal();
  protected readonly formatDay = formatDay;
  protected readonly formatDuration = formatDuration;
}
