import { join } from 'node:path';
import { bundle } from '../support/bundle.js';
import { E2E } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { startSite } from '../support/site.js';
import { expect, inShells, test } from '../support/test.js';

inShells(['toolbar'], () => {
  test('Angular’s HttpClient gets overrides over each backend and response type', async ({
    tester,
    site,
  }) => {
    site.script('/angular.js', await bundle('apps/angular.js'));
    site.json('/assets/config.json', { promo: false });
    await tester.visit(
      site.page(`<script src="/angular.js"></script><script>
        get = (backend, type) => app.get(backend, '/assets/config.json', type).then(({ promo }) => promo);
        get('fetch', 'json')</script>`),
    );
    await expect(tester.ui).toContainText('This page fetches /assets/config.json');
    await tester.watchRequests();
    await tester.set({ promo: true });
    await tester.applyAndReload();
    for (const backend of ['fetch', 'xhr']) {
      for (const type of ['json', 'text', 'blob', 'arraybuffer']) {
        expect(
          await tester.page.evaluate(`get('${backend}', '${type}')`),
          `${backend} ${type}`,
        ).toBe(true);
      }
    }
  });

  test('SvelteKit’s public environment keeps an override through a deploy', async ({
    tester,
  }, info) => {
    test.setTimeout(180_000);
    const cwd = join(E2E, 'apps/sveltekit');
    async function deploy(RELEASE, PORT) {
      const OUT = info.outputPath(RELEASE);
      await run(join(E2E, 'node_modules/.bin/vite'), ['build'], {
        cwd,
        env: { ...process.env, OUT, RELEASE },
      });
      const env = { ...process.env, PORT, HOST: '127.0.0.1', PUBLIC_CHAT: 'false' };
      return startServer('node', [OUT], { env, ready: 'Listening' });
    }
    const globalName = () =>
      tester.page.evaluate(() => Object.keys(window).find((key) => key.startsWith('__sveltekit_')));
    const heading = tester.page.getByRole('heading', { level: 1 });

    const free = await startSite();
    free.close();
    const { port } = new URL(free.origin);
    let server = await deploy('one', port);
    try {
      await tester.visit(server.url);
      await expect(heading).toHaveText('chat false');
      await tester.set({ PUBLIC_CHAT: true });
      await tester.applyAndReload();
      await expect(heading).toHaveText('chat true');
      const firstName = await globalName();
      server.stop();
      server = await deploy('two', port);
      await tester.reload();
      await expect(heading).toHaveText('chat true');
      expect(await globalName()).not.toBe(firstName);
      await expect(tester.row('PUBLIC_CHAT')).toContainText('In effect');
    } finally {
      server.stop();
    }
  });
});
