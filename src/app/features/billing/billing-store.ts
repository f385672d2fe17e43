import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createCommand, createDraft, createQuery, createStore, derive, persist } from '@state';
import { LiveStore } from '../../core/live/live-store';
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
  /** The credit that the server has neither confirmed nor refused. Its key must survive a reload. */
  private readonly sent = persist(createStore<Credit | null>(null, { name: 'sent credit' }), {
    key: 'sent-credit',
    version: 1,
    parse: (stored) => (stored === null ? null : parseCredit(stored)),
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
    run: ({ key, ...body }: Credit) => {
      this.sent.set({ key, ...body });
      return this.http.post('/api/credits', body, { headers: { 'Idempotency-Key': key } });
    },
    // A double click is dropped here, and the key makes a repeated request harmless.
    concurrency: 'exhaust',
    retry: 2,
    onSuccess: (_, credit) => this.close(credit),
    onError: (error) => isRefusal(error) && this.sent.reset(),
    invalidates: () => [this.receivables],
    awaitRefresh: true,
  });

  /** A credit that may or may not have been posted. Post it again as it is, or `close` it. */
  readonly inDoubt$ = derive([this.sent, this.postCredit.pending$], (credit, pending) =>
    pending ? null : credit,
  );

  /** Is done with a credit, and empties the form's amount unless another has been typed since. */
  close({ cents }: Credit): void {
    this.sent.reset();
    if (this.newCredit.value.cents === cents) this.newCredit.patch({ cents: null });
  }
}

/** The server looks the key up before it judges the credit, so these mean that none was posted. */
function isRefusal(error: unknown): boolean {
  return error instanceof HttpErrorResponse && [400, 422].includes(error.status);
}
