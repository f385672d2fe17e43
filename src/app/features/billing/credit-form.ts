import { Component, computed, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, required } from '@angular/forms/signals';
import { draftModel } from '@state';
import { newId } from '../../core/new-id';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { BillingStore } from './billing-store';
import { formatCents } from './money';
import { MoneyInput } from './money-input';
import { Credit } from './receivable';

@Component({
  selector: 'app-credit-form',
  imports: [FormField, LabelledField, MoneyInput],
  templateUrl: './credit-form.html',
})
export class CreditForm {
  private readonly store = inject(BillingStore);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly credit = form(draftModel(this.store.newCredit), (path) => {
    required(path.projectId, { message: 'Choose a project.' });
    required(path.cents, { message: 'Enter the amount.' });
  });
  protected readonly receivables = this.store.receivables().asSignal();
  protected readonly errors = new FormErrors(this.credit);
  protected readonly posting = signal<Credit | undefined>(undefined);

  private readonly last = signal<{ credit: Credit; queued: boolean } | undefined>(undefined);
  private readonly anyWaits = this.store.postCredit.pending$.asSignal();
  protected readonly confirmation = computed(() => {
    const last = this.last();
    if (!last) return '';
    const { data, status, fetching } = this.receivables();
    const row = data?.find(({ projectId }) => projectId === last.credit.projectId);
    const what = `${formatCents(last.credit.cents)} to ${row?.projectName ?? 'a project'}`;
    // From here on, the list of unsaved changes tells how it ends.
    if (last.queued) return this.anyWaits() ? `The credit of ${what} waits to be sent.` : '';
    const isFresh = row && status === 'success' && !fetching;
    const balance = isFresh ? ` Its balance is now ${formatCents(row.balanceCents)}.` : '';
    return `Credited ${what}.${balance}`;
  });

  constructor() {
    // The credit is in the outbox, so its amount must not be there to post again on return.
    this.destroyRef.onDestroy(() => this.finish());
  }

  protected post(): void {
    const credit = this.posting() ? undefined : this.readFields();
    if (!credit) return;
    this.posting.set(credit);
    this.store
      .postCredit(credit)
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        if (outcome.status === 'success' || outcome.status === 'queued') {
          this.finish();
          this.last.set({ credit, queued: outcome.status === 'queued' });
        }
        this.posting.set(undefined);
      });
  }

  /** Empties the amount that is being posted, unless another has been typed since. */
  private finish(): void {
    const { newCredit } = this.store;
    if (newCredit.value.cents === this.posting()?.cents) newCredit.patch({ cents: null });
  }

  /** A new credit, with a key of its own, or else says what is wrong. */
  private readFields(): Credit | undefined {
    const { projectId, cents } = this.store.newCredit.value;
    const isEmpty = cents === null && !this.credit.cents().getError('parse');
    // The second half of a double click, after the first has emptied the amount.
    if (isEmpty && this.last()) return undefined;
    this.last.set(undefined);
    return this.errors.check() && cents ? { key: newId(), projectId, cents } : undefined;
  }
}
