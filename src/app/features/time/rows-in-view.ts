import { CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { computed, Directive, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';

/**
 * Tells a plain `@for` which rows the viewport shows. `*cdkVirtualFor` would bring Angular's older
 * list differ with it, and that goes into the app's first load even from a lazy page.
 */
@Directive({ selector: 'cdk-virtual-scroll-viewport[appRowsInView]', exportAs: 'rowsInView' })
export class RowsInView {
  /** Every row's id. */
  readonly appRowsInView = input.required<readonly string[]>();

  private readonly viewport = inject(CdkVirtualScrollViewport);

  readonly range = toSignal(this.viewport.renderedRangeStream, {
    initialValue: { start: 0, end: 0 },
  });
  readonly ids = computed(() => this.appRowsInView().slice(this.range().start, this.range().end));

  constructor() {
    // With a fixed `itemSize`, nothing is measured.
    this.viewport.attach({
      dataStream: toObservable(this.appRowsInView),
      measureRangeSize: () => 0,
    });
  }
}
