import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { overlayOf } from '../support/chromium.js';
import { ROOT } from '../support/paths.js';
import { startServer } from '../support/process.js';
import { expect, test } from '../support/test.js';

test('npm run dev serves a sample with the hook and the overlay, and reloads on an edit', async ({
  page,
}) => {
  const env = { ...process.env, NO_COLOR: '1' };
  const server = await startServer('node', ['scripts/dev.mjs'], { cwd: ROOT, env, ready: 'Local' });
  try {
    const isListening = () =>
      page.waitForEvent('console', (line) => line.text() === '[vite] connected.');
    await Promise.all([isListening(), page.goto(server.url)]);
    await overlayOf(page).getByRole('switch', { name: 'SHOW_STOCK' }).check();
    const apply = overlayOf(page).getByRole('button', { name: 'Apply and reload' });
    await Promise.all([isListening(), apply.click()]);
    await expect(page.locator('pre')).toContainText('"SHOW_STOCK": "on"');
    await expect(overlayOf(page)).toContainText('In effect');

    const reloaded = page.waitForEvent('load');
    utimesSync(join(ROOT, 'shared/ui/views/footer.tsx'), new Date(), new Date());
    await reloaded;
  } finally {
    server.stop();
  }
});
