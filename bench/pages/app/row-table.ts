import { ScrollingModule } from '@angular/cdk/scrolling';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Row, ROW_STORE } from './row-store';

@Component({
  selector: 'bench-table',
  imports: [ScrollingModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>Search <input #text (input)="store.search(text.value)" /></label>
    <cdk-virtual-scroll-viewport itemSize="30">
      <div class="row" *cdkVirtualFor="let row of store.visible(); trackBy: idOf">
        <span>{{ row.note }}</span>
        <span>{{ row.minutes }} min</span>
        <button (click)="store.toggle(row)">{{ row.billable ? 'Billable' : 'Free' }}</button>
      </div>
    </cdk-virtual-scroll-viewport>
  `,
  styles: `
    cdk-virtual-scroll-viewport {
      height: 600px;
    }
    .row {
      display: grid;
      grid-template-columns: 200px 100px 100px;
      height: 30px;
    }
  `,
})
export class RowTable {
  protected readonly store = inject(ROW_STORE);
  protected readonly idOf = (_: number, row: Row): string => row.id;
}
