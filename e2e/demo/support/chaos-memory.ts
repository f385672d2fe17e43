import { Page } from '@playwright/test';

/** Goes round the navigation and ends on its first page. A locator would hold on to what it found. */
export function changeRoutes(page: Page, times: number): Promise<void> {
  return page.evaluate(async (times) => {
    const links = [...document.querySelectorAll<HTMLElement>('header nav a')];
    for (let left = times - 1; left >= 0; left--) {
      const link = links[left % links.length];
      link.click();
      do await new Promise(requestAnimationFrame);
      while (!link.ariaCurrent || document.querySelector('[aria-busy="true"]'));
      // The table draws its rows a frame after it appears.
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    }
  }, times);
}

interface Memory {
  heapBytes: number;
  listeners: number;
  nodes: number;
}

/** The heap leaves out compiled code and the browser's own records, which grow with no leak. */
export async function measureMemory(page: Page): Promise<Memory> {
  const devtools = await page.context().newCDPSession(page);
  let json = '';
  devtools.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (json += chunk));
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  const counters = await devtools.send('Memory.getDOMCounters');
  await devtools.detach();

  const { snapshot, nodes: cells } = JSON.parse(json);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
  let heapBytes = 0;
  for (let row = 0; row < cells.length; row += fields.length) {
    if (!['code', 'native'].includes(types[type][cells[row + type]]))
      heapBytes += cells[row + size];
  }
  return { heapBytes, listeners: counters.jsEventListeners, nodes: counters.nodes };
}
