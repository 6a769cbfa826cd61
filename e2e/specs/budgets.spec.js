import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureMemory, openAndClose } from '../support/memory.js';
import { ROOT } from '../support/paths.js';
import { manyFlags } from '../support/samples.js';
import { measureSizes } from '../support/sizes.js';
import { expect, test } from '../support/test.js';

test('the artefacts keep under their limit and alarms', async () => {
  const { compactCharacters, fullCharacters, earlyGzipped, featureGzipped } = await measureSizes();
  expect(fullCharacters).toBeLessThanOrEqual(285_000);
  expect(compactCharacters).toBeLessThanOrEqual(65_500);
  expect(earlyGzipped).toBeLessThanOrEqual(45_000);
  expect(featureGzipped).toBeLessThanOrEqual(2700);
});

test('the sizes in the docs are true to within 2%', async () => {
  const page = readFileSync(join(ROOT, 'docs/performance.md'), 'utf8');
  const stated = [...page.matchAll(/^\| [^|]+ \| ([\d,]+) (?:characters|bytes) +\|/gm)];
  const measured = Object.values(await measureSizes());
  expect(stated).toHaveLength(measured.length);
  stated.forEach(([, figure], index) => {
    expect(Math.abs(figure.replace(',', '') / measured[index] - 1), figure).toBeLessThan(0.02);
  });
});

test('opening and closing leaves no nodes or listeners behind', async ({ page, site }) => {
  await page.goto(site.page(`<script>localStorage.flags = '${manyFlags(100)}'</script>`));
  await openAndClose(page, 1);
  const before = await measureMemory(page);
  await openAndClose(page, 20);
  const after = await measureMemory(page);
  expect([after.nodes, after.listeners]).toEqual([before.nodes, before.listeners]);
});
