import { Component, computed, inject, output, signal } from '@angular/core';
import { Outbox, OutboxCall } from '@state';
import { ConfirmDialog } from '../../ui/confirm-dialog';
import { Modal } from '../../ui/modal';
import { CallText, describeCall } from './describe-call';

const MOST_SHOWN = 50;

/** Lists the unsent changes, those that need the user first, to be read, sent again or discarded. */
@Component({
  selector: 'app-outbox-dialog',
  imports: [ConfirmDialog, Modal],
  host: { style: 'display: contents' },
  templateUrl: './outbox-dialog.html',
  styles: `
    ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }

    li + li {
      padding-block-start: var(--space-4);
      border-block-start: 1px solid var(--line);
    }

    li {
      display: grid;
      gap: var(--space-2);
      overflow-wrap: anywhere;
    }

    h3 {
      margin: 0;
      font-size: 1em;
    }

    dl {
      display: grid;
      grid-template-columns: fit-content(40%) 1fr;
      gap: 0 var(--space-4);
      margin: 0;
    }

    dd {
      margin: 0;
      white-space: pre-wrap;
    }
  `,
})
export class OutboxDialog {
  readonly closed = output();

  protected readonly outbox = inject(Outbox);
  protected readonly calls = this.outbox.calls$.asSignal();
  protected readonly shown = computed(() =>
    [...this.calls()]
      .sort((a, b) => Number(isStuck(b)) - Number(isStuck(a)))
      .slice(0, MOST_SHOWN)
      .map((call) => ({ call, ...describeCall(call, this.calls()) })),
  );
  protected readonly anyWaits = computed(() => this.calls().some((call) => !isStuck(call)));
  protected readonly discarding = signal<({ call: OutboxCall } & CallText) | undefined>(undefined);

  protected readonly isStuck = isStuck;

  protected answer(call: OutboxCall, yes: boolean): void {
    if (yes) this.outbox.discard(call.id);
    this.discarding.set(undefined);
  }
}

function isStuck({ status }: OutboxCall): boolean {
  return status !== 'waiting' && status !== 'sending';
}
