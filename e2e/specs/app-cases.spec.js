import { text } from 'node:stream/consumers';
import { finding } from '../laws/cases/apps.js';
import { expect, inShells, test } from '../support/test.js';

const seen = async ({ page }) =>
  (await page.waitForFunction('window.seen !== undefined && [seen]')).jsonValue();

inShells(['bookmarklet', 'toolbar'], () => {
  for (const {
    id,
    head = '',
    script,
    storage,
    routes = {},
    watch,
    switches,
    top,
    set,
    after,
  } of finding) {
    test(id, async ({ tester, site }) => {
      for (const [path, answer] of Object.entries(routes)) {
        site.route(path, async (request, response) => {
          const body = answer instanceof Function ? answer(await text(request)) : answer;
          response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
        });
      }
      await tester.visit(site.page(`${head}<script>${script}</script>`), storage);
      const before = await seen(tester);
      if (watch) await tester.watchRequests();
      if (switches) {
        const names = () =>
          tester.ui
            .getByRole('switch')
            .evaluateAll((all) => all.map((one) => one.ariaLabel.split('.').pop()));
        await expect.poll(names).toEqual(switches);
        await expect(tester.ui.getByRole('listitem')).toHaveCount(switches.length);
      }
      if (top) await expect(tester.switch(top)).toBeInViewport();
      if (!set) return;

      await tester.set(set);
      await tester.applyAsOffered();
      expect(await seen(tester)).toEqual([after]);
      for (const name of Object.keys(set)) {
        await expect(tester.row(name)).toContainText(tester.hasHook ? 'In effect' : 'Stored');
      }
      await tester.resetAll();
      expect(await seen(tester)).toEqual(before);
    });
  }
});
