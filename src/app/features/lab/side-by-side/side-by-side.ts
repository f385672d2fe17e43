import { Component, computed, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Item } from '../../../../manual/from-a-service/books-store';
import { errorMessage, writeErrorMessage } from '../../../ui/error-message';
import { LabelledField } from '../../../ui/labelled-field';
import { BASE_LATENCY } from './pretend-server';
import { Side, SideBySideStore } from './side-by-side-store';

@Component({
  selector: 'app-side-by-side',
  imports: [LabelledField],
  providers: [SideBySideStore],
  templateUrl: './side-by-side.html',
  styleUrl: './side-by-side.css',
})
export class SideBySide {
  protected readonly store = inject(SideBySideStore);
  protected readonly sides = toSignal(this.store.sides$, { requireSync: true });
  protected readonly agree = computed(() => {
    const [byHand, onTheKit] = this.sides().map(({ items }) => items?.map(({ id }) => id).join());
    return byHand === onTheKit;
  });

  protected readonly baseLatency = BASE_LATENCY;
  protected readonly errorMessage = errorMessage;
  protected readonly writeErrorMessage = writeErrorMessage;

  protected activityOf({ loading, exchanges }: Side): string {
    const open = exchanges.filter(({ status }) => status === 'under way');
    if (open.some(({ label }) => !label.startsWith('GET'))) return 'Saving…';
    return loading ? 'Loading…' : 'Idle';
  }

  protected namesOf(books: readonly Item[]): string {
    return books.map(({ name }) => name).join(', ') || 'nothing';
  }

  protected add(event: Event, title: HTMLInputElement): void {
    event.preventDefault();
    this.store.add(title.value.trim());
    title.value = '';
  }
}
