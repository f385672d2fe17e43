/** Where a reset leaves its mark in local storage. It is part of the stored format. */
export const MARK_KEY = 'state/reset';

/** Names the latest resets, so that a tab can tell at any time whether it has missed one. */
export interface ResetMark {
  /** The id of the last `resetAll()` in any tab. */
  readonly last?: string;
  /** The id of the last one with `everyTab`. */
  readonly everyTab?: string;
}

/** A mark that is missing or damaged names no reset. */
export function parseMark(text: string | null | undefined): ResetMark {
  try {
    const { last, everyTab } = JSON.parse(text ?? '{}');
    return { last: asId(last), everyTab: asId(everyTab) };
  } catch {
    return {};
  }
}

/** The mark after one more reset. Ids are random, as two tabs could count to the same number. */
export function nextMark(mark: ResetMark, everyTab: boolean): ResetMark {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  return { last: id, everyTab: everyTab ? id : mark.everyTab };
}

function asId(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
