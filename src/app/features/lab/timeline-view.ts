import { Component, computed, input } from '@angular/core';
import { describeMark, Mark, Timeline } from './timeline';

const COLUMNS = 40;
const SIGNS: Partial<Record<Mark['kind'], string>> = { done: '✓', failed: '✕' };

/** Draws a timeline on a CSS grid, which moves a mark down a row where it would cover another. */
@Component({
  selector: 'app-timeline-view',
  host: { class: 'stack' },
  templateUrl: './timeline-view.html',
  styleUrl: './timeline-view.css',
})
export class TimelineView {
  readonly lanes = input.required<readonly string[]>();
  readonly timeline = input.required<Timeline>();

  /** Four seconds, or more if the run was slowed, as it is in a hidden tab. */
  private readonly length = computed(
    () => 4000 * Math.max(1, Math.ceil(this.timeline().now / 3600)),
  );

  protected readonly ticks = computed(() => [0, 1, 2, 3].map((n) => (n * this.length()) / 4000));
  protected readonly rows = computed(() =>
    this.lanes().map((name) => {
      const marks = this.timeline().marks.filter(({ lane }) => lane === name);
      return {
        name,
        words: marks.map(describeMark).join('; ') || 'nothing',
        marks: marks.map((mark) => ({ ...mark, sign: SIGNS[mark.kind], area: this.area(mark) })),
      };
    }),
  );

  private area({ kind, label, at, until = this.timeline().now }: Mark): string {
    const column = (ms: number): number => Math.round((ms / this.length()) * COLUMNS);
    // On a phone, a column is about as wide as a letter.
    const width =
      kind === 'value' || kind === 'error' ? label.length + 1 : column(until) - column(at);
    return `${column(at) + 1} / span ${Math.max(1, Math.min(width, COLUMNS - column(at)))}`;
  }
}
