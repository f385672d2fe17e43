import { Component, inject } from '@angular/core';
import { AuthStore } from '../../core/auth/auth-store';
import { QueryView } from '../../ui/query-view';
import { BillingStore } from './billing-store';
import { CreditForm } from './credit-form';
import { formatCents } from './money';

@Component({
  selector: 'app-billing-page',
  imports: [CreditForm, QueryView],
  host: { class: 'page' },
  templateUrl: './billing-page.html',
  styles: `
    tbody th {
      font-weight: 400;
      overflow-wrap: anywhere;
    }

    .totals {
      background: var(--accent-soft);

      & > * {
        font-weight: 600;
      }
    }

    @media (width < 36rem) {
      table {
        font-size: var(--text-small);
      }

      th,
      td {
        padding-inline: var(--space-1);
      }

      .billed {
        display: none;
      }
    }
  `,
})
export class BillingPage {
  protected readonly store = inject(BillingStore);
  protected readonly receivables = this.store.receivables().asSignal();
  protected readonly totals = this.store.totals$.asSignal();
  protected readonly isAdmin = inject(AuthStore).isAdmin$.asSignal();
  protected readonly money = formatCents;
}
