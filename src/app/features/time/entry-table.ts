import { CdkFixedSizeVirtualScroll, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { Component, computed, inject, signal } from '@angular/core';
import { Icon } from '../../ui/icon';
import { QueryView } from '../../ui/query-view';
import { ProjectNamesStore } from '../projects/project-names-store';
import { MemberNamesStore } from '../team/member-names-store';
import { Entry } from './entry';
import { EntryEditor } from './entry-editor';
import { EntryRow } from './entry-row';
import { EntryStore } from './entry-store';
import { RowsInView } from './rows-in-view';

@Component({
  selector: 'app-entry-table',
  imports: [
    CdkFixedSizeVirtualScroll,
    CdkVirtualScrollViewport,
    EntryEditor,
    EntryRow,
    Icon,
    QueryView,
    RowsInView,
  ],
  templateUrl: './entry-table.html',
  styleUrl: './entry-table.css',
})
export class EntryTable {
  protected readonly entries = inject(EntryStore).entries;
  protected readonly list = this.entries.list();
  protected readonly state = this.list.asSignal();
  protected readonly rows = computed(() => this.state().data?.rows ?? []);
  protected readonly projects = inject(ProjectNamesStore).names$.asSignal();
  protected readonly members = inject(MemberNamesStore).names$.asSignal();
  protected readonly editing = signal<{ row?: Entry } | undefined>(undefined);
  protected readonly rowHeight = 64;
}
