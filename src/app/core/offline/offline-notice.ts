import { Component, inject } from '@angular/core';
import { Outbox } from '@state';
import { OutboxBanner } from './outbox-banner';

/** The shell's place for the state of the outbox. An app that has none never loads the rest. */
@Component({
  selector: 'app-offline-notice',
  imports: [OutboxBanner],
  template: `
    @if (hasOutbox) {
      <!-- At once, and not when it is needed: by then there may be no network to load it. -->
      @defer (on immediate) {
        <app-outbox-banner />
      }
    }
  `,
})
export class OfflineNotice {
  protected readonly hasOutbox = !!inject(Outbox, { optional: true });
}
