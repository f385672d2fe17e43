import { Component, DestroyRef, ElementRef, inject, signal, viewChild } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField } from '@angular/forms/signals';
import { draftModel } from '@state';
import { newId } from '../../core/new-id';
import { formErrors } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';
import { BillingStore } from './billing-store';
import { formatCents, parseAmount } from './money';
import { Credit } from './receivable';

@Component({
  selector: 'app-credit-form',
  imports: [FormField, LabelledField],
  templateUrl: './credit-form.html',
})
export class CreditForm {
  private readonly store = inject(BillingStore);
  private readonly destroyRef = inject(DestroyRef);
  private readonly submitButton = viewChild.required<ElementRef<HTMLElement>>('submitButton');

  protected readonly credit = form(draftModel(this.store.newCredit));
  protected readonly receivables = this.store.receivables$.asSignal();
  protected readonly posting = this.store.postCredit.pending$.asSignal();
  protected readonly inDoubt = this.store.inDoubt$.asSignal();
  protected readonly errors = signal(formErrors(undefined));
  protected readonly confirmation = signal('');

  protected post(): void {
    const credit = this.store.inDoubt$.value ?? this.readFields();
    if (!credit) return;
    this.errors.set({});
    this.confirmation.set('');
    this.store
      .postCredit(credit)
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'success') this.confirm(credit);
        if (outcome.status === 'error') this.errors.set(formErrors(outcome.error));
        // The warning replaces the fields, one of which may have the focus.
        if (this.store.inDoubt$.value) this.submitButton().nativeElement.focus();
      });
  }

  protected giveUp(credit: Credit): void {
    this.errors.set({});
    this.store.close(credit);
    this.submitButton().nativeElement.focus();
  }

  protected describe({ projectId, cents }: Credit): string {
    const row = this.receivables().data?.find((row) => row.projectId === projectId);
    return `${formatCents(cents)} to ${row?.projectName ?? 'a project'}`;
  }

  /** A new credit, with a key of its own, or else says what is wrong. */
  private readFields(): Credit | undefined {
    const { projectId, amount } = this.store.newCredit.value;
    // The second half of a double click, after the first has emptied the amount.
    if (!amount && (this.posting() || this.confirmation())) return undefined;
    const { cents, problem } = parseAmount(amount);
    if (projectId && cents) return { key: newId(), projectId, cents };
    this.confirmation.set('');
    this.errors.set({ cents: problem, projectId: projectId ? undefined : 'Choose a project.' });
    return undefined;
  }

  private confirm(credit: Credit): void {
    const { status, data } = this.store.receivables$.value;
    const row = status === 'success' && data.find((row) => row.projectId === credit.projectId);
    const balance = row ? ` Its balance is now ${formatCents(row.balanceCents)}.` : '';
    this.confirmation.set(`Credited ${this.describe(credit)}.${balance}`);
  }
}
