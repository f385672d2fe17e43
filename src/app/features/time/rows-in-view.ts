import { CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { computed, Directive, effect, inject, input, output, untracked } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';

const ROWS_AHEAD = 50;

/**
 * Tells a plain `@for` which rows the viewport shows. `*cdkVirtualFor` would bring Angular's older
 * list differ with it, and that goes into the app's first load even from a lazy page.
 */
@Directive({ selector: 'cdk-virtual-scroll-viewport[appRowsInView]', exportAs: 'rowsInView' })
export class RowsInView<Row> {
  readonly appRowsInView = input.required<readonly Row[]>();
  /** Emits when the last rows are about to show. */
  readonly nearEnd = output();

  private readonly viewport = inject(CdkVirtualScrollViewport);

  readonly range = toSignal(this.viewport.renderedRangeStream, {
    initialValue: { start: 0, end: 0 },
  });
  readonly rows = computed(() => this.appRowsInView().slice(this.range().start, this.range().end));

  constructor() {
    effect(() => {
      const below = this.appRowsInView().length - this.range().end;
      if (below < ROWS_AHEAD) untracked(() => this.nearEnd.emit());
    });
    // With a fixed `itemSize`, nothing is measured.
    this.viewport.attach({
      dataStream: toObservable(this.appRowsInView),
      measureRangeSize: () => 0,
    });
  }
}
