import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import {
  createCommand,
  createDraft,
  createQuery,
  createStore,
  offlineCommand,
  persist,
} from '@state';
import { LiveStore } from '../../core/live/live-store';
import { formatCents } from './money';
import { Credit, parseCredit, Receivable } from './receivable';

@Injectable({ providedIn: 'root' })
export class BillingStore {
  private readonly http = inject(HttpClient);

  readonly receivables = createQuery({
    name: 'receivables',
    fetch: () => this.http.get<Receivable[]>('/api/receivables'),
    invalidateOn: inject(LiveStore).changes(
      'credit-posted',
      'entry-saved',
      'entry-removed',
      'project-saved',
      'project-removed',
    ),
  });

  readonly newCredit = createDraft(
    { projectId: '', cents: null as number | null },
    { name: 'new credit' },
  );
  readonly totals$ = this.receivables().select(({ data = [] }) => ({
    billedCents: data.reduce((sum, row) => sum + row.billedCents, 0),
    creditedCents: data.reduce((sum, row) => sum + row.creditedCents, 0),
    balanceCents: data.reduce((sum, row) => sum + row.balanceCents, 0),
  }));

  readonly postCredit = createCommand({
    name: 'post credit',
    run: ({ key, ...body }: Credit) =>
      this.http.post('/api/credits', body, { headers: { 'Idempotency-Key': key } }),
    invalidates: () => [this.receivables],
    offline: offlineCommand('credits', {
      idempotent: true,
      label: ({ cents }: Credit) => `Credit of ${formatCents(cents)}`,
    }),
  });

  constructor() {
    // Before Tally had an outbox, this held a credit that was never confirmed. Its key still counts.
    const left = persist(createStore<Credit | null>(null), {
      key: 'sent-credit',
      version: 1,
      parse: (stored) => (stored === null ? null : parseCredit(stored)),
    });
    if (left.value) this.postCredit(left.value);
    left.reset();
  }
}
