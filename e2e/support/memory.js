import { clickBookmarklet } from './chromium.js';

/** The page's live nodes, listeners and heap bytes, after garbage collection. */
export async function measureMemory(page) {
  const session = await page.context().newCDPSession(page);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  // The second pass frees the DOM objects that the first one's wrappers held.
  for (let pass = 0; pass < 2; pass++) await session.send('HeapProfiler.collectGarbage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return { nodes, listeners: jsEventListeners, heap: usedSize };
}

export async function openAndClose(page, times) {
  const isOpen = (wanted) =>
    !!document.querySelector('flaglet-overlay')?.shadowRoot.querySelector('[role=switch]') ===
    wanted;
  for (let round = 0; round < times; round++) {
    for (const wanted of [true, false]) {
      await clickBookmarklet(page);
      await page.waitForFunction(isOpen, wanted);
    }
  }
}
