import { CdkFixedSizeVirtualScroll, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { Component, inject, viewChild } from '@angular/core';
import { QueryView } from '../../ui/query-view';
import { ProjectNamesStore } from '../projects/project-names-store';
import { TeamStore } from '../team/team-store';
import { EntryRow } from './entry-row';
import { EntryStore } from './entry-store';
import { RowsInView } from './rows-in-view';

@Component({
  selector: 'app-entry-table',
  imports: [CdkFixedSizeVirtualScroll, CdkVirtualScrollViewport, EntryRow, QueryView, RowsInView],
  templateUrl: './entry-table.html',
  styleUrl: './entry-table.css',
})
export class EntryTable {
  private readonly viewport = viewChild(CdkVirtualScrollViewport);

  protected readonly store = inject(EntryStore);
  protected readonly loading = this.store.loading$.asSignal();
  protected readonly ids = this.store.ids$.asSignal();
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly members = inject(TeamStore)
    .members$.select(({ data }) => new Map(data?.map(({ id, name }) => [id, name])))
    .asSignal();
  protected readonly rowHeight = 64;

  focus(): void {
    this.viewport()?.elementRef.nativeElement.focus();
  }
}
