import { Component, computed, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Outbox, OutboxSummary, StateActivity } from '@state';
import { map, of, switchMap, timer } from 'rxjs';
import { OutboxDialog } from './outbox-dialog';

/** A save that takes less than this many ms is no news. */
const BRIEF = 1000;

/** Says that the app is offline, how many changes wait, and which need the user. */
@Component({
  selector: 'app-outbox-banner',
  imports: [OutboxDialog],
  template: `
    <div role="status">
      @if (text()) {
        <div class="banner row spread" [class]="summary().stuck ? 'danger' : 'warning'">
          <p>{{ text() }}</p>
          @if (summary().waiting + summary().stuck) {
            <button type="button" class="small" (click)="reviewing.set(true)">Review</button>
          }
        </div>
      }
    </div>
    @if (reviewing()) {
      <app-outbox-dialog (closed)="reviewing.set(false)" />
    }
  `,
  styles: `
    .banner {
      margin-block-end: var(--space-4);
    }
  `,
})
export class OutboxBanner {
  private readonly outbox = inject(Outbox);
  private readonly online = inject(StateActivity).online$.asSignal();
  private readonly isSlow = toSignal(
    this.outbox.summary$
      .select(({ waiting }) => waiting > 0)
      .pipe(switchMap((waits) => (waits ? timer(BRIEF).pipe(map(() => true)) : of(false)))),
  );

  protected readonly summary = this.outbox.summary$.asSignal();
  protected readonly reviewing = signal(false);
  protected readonly text = computed(() => {
    const summary = this.summary();
    const waiting = this.isSlow() || !this.online() ? summary.waiting : 0;
    return sentences({ ...summary, waiting }, this.online()).join(' ');
  });
}

function sentences({ waiting, stuck, damaged, storage }: OutboxSummary, online: boolean): string[] {
  const all = [
    !online && 'You are offline.',
    waiting && `${changes(waiting)} ${waiting === 1 ? 'is' : 'are'} waiting to be saved.`,
    stuck && `${changes(stuck)} ${stuck === 1 ? 'needs' : 'need'} your attention.`,
    damaged && `${changes(damaged)} on this device cannot be read by this version of the app.`,
    storage === 'full' && 'This device has no room for more changes, so saving needs a connection.',
    storage === 'blocked' &&
      'This browser stores nothing for the app, so saving needs a connection.',
  ];
  return all.filter((sentence) => typeof sentence === 'string');
}

function changes(count: number): string {
  return count === 1 ? '1 change' : `${count.toLocaleString('en')} changes`;
}
