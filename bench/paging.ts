import assert from 'node:assert/strict';
import { Entrant, Row } from './entrant';
import { inPages, median, PAGES, sampleRows } from './samples';

const SAMPLES = 9;

/** A loaded page cannot be unloaded, so each sample builds its own list, off the clock. */
export function loadLastPage(entrant: Required<Entrant>, size: number): () => Promise<number> {
  const rows = sampleRows(size);
  const pages = inPages(rows);

  async function sample(): Promise<number> {
    let seen: readonly Row[] = [];
    const loadLast = await entrant.allButLastPage(pages, (all) => (seen = all));
    assert.equal(seen.length, size - size / PAGES);

    const start = performance.now();
    await loadLast();
    const micros = (performance.now() - start) * 1000;

    assert.equal(seen.length, size);
    assert.ok(seen.every((row, index) => row === rows[index]));
    return micros;
  }

  return async () => {
    const samples: number[] = [];
    while (samples.length < SAMPLES) samples.push(await sample());
    return median(samples);
  };
}
