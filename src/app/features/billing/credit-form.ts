import { Component, DestroyRef, ElementRef, inject, signal, viewChild } from '@angular/core';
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
  private readonly submitButton = viewChild.required<ElementRef<HTMLElement>>('submitButton');

  protected readonly credit = form(draftModel(this.store.newCredit), (path) => {
    required(path.projectId, { message: 'Choose a project.' });
    required(path.cents, { message: 'Enter the amount.' });
  });
  protected readonly receivables = this.store.receivables().asSignal();
  protected readonly posting = this.store.postCredit.pending$.asSignal();
  protected readonly inDoubt = this.store.inDoubt$.asSignal();
  protected readonly errors = new FormErrors(this.credit);
  protected readonly confirmation = signal('');

  protected post(): void {
    const credit = this.store.inDoubt$.value ?? this.readFields();
    if (!credit) return;
    this.errors.clear();
    this.confirmation.set('');
    this.store
      .postCredit(credit)
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'success') this.confirm(credit);
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        // The warning replaces the fields, one of which may have the focus.
        if (this.store.inDoubt$.value) this.submitButton().nativeElement.focus();
      });
  }

  protected giveUp(credit: Credit): void {
    this.errors.clear();
    this.store.close(credit);
    this.submitButton().nativeElement.focus();
  }

  protected describe({ projectId, cents }: Credit): string {
    const row = this.receivables().data?.find((row) => row.projectId === projectId);
    return `${formatCents(cents)} to ${row?.projectName ?? 'a project'}`;
  }

  /** A new credit, with a key of its own, or else says what is wrong. */
  private readFields(): Credit | undefined {
    const { projectId, cents } = this.store.newCredit.value;
    const isEmpty = cents === null && !this.credit.cents().getError('parse');
    // The second half of a double click, after the first has emptied the amount.
    if (isEmpty && (this.posting() || this.confirmation())) return undefined;
    this.confirmation.set('');
    return this.errors.check() && cents ? { key: newId(), projectId, cents } : undefined;
  }

  private confirm(credit: Credit): void {
    const { status, data } = this.store.receivables().value;
    const row = status === 'success' && data.find((row) => row.projectId === credit.projectId);
    const balance = row ? ` Its balance is now ${formatCents(row.balanceCents)}.` : '';
    this.confirmation.set(`Credited ${this.describe(credit)}.${balance}`);
  }
}
