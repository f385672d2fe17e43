import { Component, computed, DestroyRef, ElementRef, inject } from '@angular/core';
import { dayFormat, formatDuration } from '../time/entry';
import { HoursStore } from './hours-store';

const formatDay = dayFormat({ month: 'short', day: 'numeric' });
const LABEL_WIDTH = 64;

@Component({
  selector: 'app-hours-chart',
  template: `
    @let to = scale();
    <svg role="img" attr.aria-label="Hours per day, for the last {{ to.days }} days">
      @for (tick of to.ticks; track $index) {
        @let y = to.y(tick);
        <line x2="100%" [attr.x1]="to.x(0)" [attr.y1]="y" [attr.y2]="y" />
        <text text-anchor="end" dx="-8" dy="4" [attr.x]="to.x(0)" [attr.y]="y">{{ tick }} h</text>
      }
      @for (bar of bars(); track $index) {
        <rect
          rx="2"
          [attr.x]="to.x($index + 0.15)"
          [attr.y]="to.y(bar.hours)"
          [attr.width]="to.band * 0.7"
          [attr.height]="to.y(0) - to.y(bar.hours)"
        >
          <title>{{ bar.day }}: {{ bar.duration }}</title>
        </rect>
        @if (isLabelled($index)) {
          <text text-anchor="middle" dy="20" [attr.x]="to.x($index + 0.5)" [attr.y]="to.y(0)">
            {{ bar.day }}
          </text>
        }
      }
    </svg>
  `,
  styles: `
    :host {
      display: block;
      height: clamp(14rem, 40dvh, 22rem);
    }

    svg {
      width: 100%;
      height: 100%;
      overflow: visible;
    }

    line {
      stroke: var(--line);
    }

    rect {
      fill: var(--accent);
    }

    text {
      fill: var(--muted);
      font-size: 12px;
    }
  `,
})
export class HoursChart {
  private readonly store = inject(HoursStore);
  private readonly days = this.store.days$.asSignal();

  protected readonly scale = this.store.scale$.asSignal();
  protected readonly bars = computed(() =>
    this.days().map(({ day, seconds }) => ({
      day: formatDay(day),
      hours: seconds / 3600,
      duration: formatDuration(seconds),
    })),
  );

  constructor() {
    const observer = new ResizeObserver(([{ contentRect }]) => this.store.resize(contentRect));
    observer.observe(inject(ElementRef).nativeElement);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
  }

  /** As many days get a label as have room for one. */
  protected isLabelled(index: number): boolean {
    const every = Math.ceil(LABEL_WIDTH / this.scale().band);
    return (this.scale().days - 1 - index) % every === Math.floor(every / 2);
  }
}
