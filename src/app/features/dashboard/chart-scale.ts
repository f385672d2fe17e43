export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Margins {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** What the chart must have room for: so many days, and hours up to the last tick. */
export interface Domain {
  readonly days: number;
  readonly ticks: readonly number[];
}

/** Turns days and hours into pixels. */
export interface Scale extends Domain {
  /** The width that each day gets. */
  readonly band: number;
  x(dayIndex: number): number;
  y(hours: number): number;
}

/** Round steps from 0 up to `max` or just beyond. */
export function ticksUpTo(max: number): number[] {
  const least = Math.max(1, max / 5);
  const unit = 10 ** Math.floor(Math.log10(least));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(max / step)) + 1 }, (_, index) => index * step);
}

/** The left one fits the longest label. */
export function marginsFor({ ticks }: Domain): Margins {
  return { top: 12, right: 0, bottom: 28, left: 24 + 8 * `${ticks.at(-1)}`.length };
}

export function createScale(size: Size, margins: Margins, domain: Domain): Scale {
  const width = Math.max(0, size.width - margins.left - margins.right);
  const height = Math.max(0, size.height - margins.top - margins.bottom);
  const band = width / Math.max(1, domain.days);
  const highest = Math.max(...domain.ticks);
  return {
    ...domain,
    band,
    x: (dayIndex) => margins.left + dayIndex * band,
    y: (hours) => margins.top + height * (1 - hours / highest),
  };
}
