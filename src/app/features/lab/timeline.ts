import { Observable } from 'rxjs';

/** Something that happened, in ms from the start of a run. Work that takes time has an `until`. */
export interface Mark {
  readonly lane: string;
  readonly label: string;
  readonly kind: 'value' | 'error' | 'running' | 'done' | 'failed' | 'cancelled';
  readonly at: number;
  readonly until?: number;
}

export interface Timeline {
  readonly marks: readonly Mark[];
  readonly now: number;
  readonly running: boolean;
}

/** What an experiment draws with. */
export interface Pen {
  /** Marks this moment. */
  note(lane: string, label: string): void;
  /** Marks each value of a stream, and its error. */
  watch(lane: string, source$: Observable<unknown>): Observable<unknown>;
  /** Draws a bar for each subscription to `work$`, for as long as it lasts. */
  trace<T>(lane: string, label: string, work$: Observable<T>): Observable<T>;
}

export interface Experiment {
  readonly title: string;
  readonly summary: string;
  readonly lanes: readonly string[];
  /** Runs in an injection context of its own. The run is over when the result completes. */
  run(pen: Pen): Observable<unknown>;
}

/** A mark in words. */
export function describeMark({ label, kind, at, until = at }: Mark): string {
  if (kind === 'value') return `${label} at ${seconds(at)}`;
  if (kind === 'error') return `error at ${seconds(at)}: ${label}`;
  if (kind === 'running') return `${label} running since ${seconds(at)}`;
  return `${label} from ${seconds(at)}, ${kind} at ${seconds(until)}`;
}

function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}
