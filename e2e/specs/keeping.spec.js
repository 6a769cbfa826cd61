// Nothing typed or staged is lost, and nothing moves under the tester's finger.
import { setOverrides } from 'flaglet/playwright';
import { printLink } from '../support/links.js';
import { inApp, serveShop } from '../support/shop.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const FLAGS = { promo: false, chat: true, endpoint: '/api', API_KEY: 'k', sizes: [1, 2] };

async function open(tester, site, flags = FLAGS) {
  await serveShop(site, { paths: ['/', '/cart'] });
  await tester.visit(site.origin, { flags: JSON.stringify(flags) });
}
const storedFlags = async (tester) => JSON.parse((await tester.storage()).flags);

inShells(['compact', 'bookmarklet'], (shell) => {
  test('an address that turns into a secret can be typed key by key', async ({ tester, site }) => {
    const address = 'https://ann:pw@shop.test/webhook?token=abc';
    await open(tester, site);
    await tester.field('endpoint').clear();
    await tester.field('endpoint').pressSequentially(address);
    await tester.apply();
    expect((await storedFlags(tester)).endpoint).toBe(address);
  });

  test('JSON is edited in lines, with the place of its error', async ({ tester, site }) => {
    await open(tester, site);
    await expect(tester.field('sizes')).toHaveValue('[\n  1,\n  2\n]');
    await tester.field('sizes').fill('[\n  1\n  2\n]');
    await expect(tester.row('sizes').getByRole('alert')).toContainText(
      shell === 'compact' ? 'Enter valid JSON.' : 'Line 3',
    );
    await tester.field('sizes').fill('[\n  3,\n  "a b"\n]');
    await tester.apply();
    expect((await tester.storage()).flags).toContain('"sizes":[3,"a b"]');
  });

  test('staged edits outlast a reload and a link, keep their rows, and go with Discard', async ({
    tester,
    site,
  }) => {
    await open(tester, site);
    await tester.set({ promo: true, endpoint: '/v2' });
    await tester.reload();
    await tester.visit(`${site.origin}/cart`);
    await expect(tester.row('promo')).toContainText('Staged');
    await tester.page.evaluate(() => localStorage.setItem('flags', '{"chat":true}'));
    await expect(tester.field('API_KEY')).toHaveCount(0);
    await expect(tester.field('endpoint')).toHaveValue('/v2');
    await tester.button('Discard').click();
    await tester.reload();
    await expect(tester.ui.getByRole('listitem')).toHaveText([/chat/]);
  });

  test('a staged edit that its flag no longer takes is named, and the others stay', async ({
    tester,
    site,
  }) => {
    await open(tester, site);
    await tester.set({ endpoint: '/v2', promo: true });
    await tester.visit(site.origin, { flags: '{"promo":false,"endpoint":["/a","/b"]}' });
    await expect(tester.row('promo')).toContainText('Staged');
    await expect(tester.status()).toHaveText(
      'Dropped the staged edit of endpoint. This flag must keep its type.',
    );
  });

  test('a mistyped value outlasts a reload, and its valid start is never applied', async ({
    tester,
    site,
  }) => {
    await open(tester, site, { promo: false, size: 20 });
    await tester.set({ promo: true, size: '' });
    await tester.field('size').pressSequentially('1,500');
    await expect(tester.row('size')).toContainText('Enter a number');
    await expect(tester.row('size')).not.toContainText('Staged');
    await tester.reload();
    await expect(tester.field('size')).toHaveValue('1,500');
    await tester.button('Apply').click();
    await expect(tester.status()).toContainText('Nothing was applied. size: Enter a number');
    await tester.button('Reset size').click();
    await tester.apply();
    expect(await storedFlags(tester)).toEqual({ promo: true, size: 20 });
  });

  test('a list that is half typed outlasts Esc and a reload', async ({ tester, site }) => {
    await open(tester, site);
    await tester.field('sizes').fill('[1, 2,');
    await tester.field('sizes').press('Escape');
    await expect(tester.button('Expand')).toBeVisible();
    await tester.reload();
    await expect(tester.field('sizes')).toHaveValue('[1, 2,');
    await tester.field('sizes').fill('[1, 2, 3]');
    await tester.apply();
    expect((await storedFlags(tester)).sizes).toEqual([1, 2, 3]);
  });

  test('a discarded edit is not in a tab that the app has opened', async ({ tester, site }) => {
    await open(tester, site);
    await tester.set({ promo: true });
    await tester.page.reload();
    const [tab] = await Promise.all([
      tester.page.context().waitForEvent('page'),
      tester.page.evaluate(() => void window.open('/cart')),
    ]);
    await tester.open();
    await tester.button('Discard').click();
    const other = new Tester(shell, tab);
    await tab.waitForURL('**/cart');
    await other.open();
    await expect(other.switch('promo')).not.toBeChecked();
    expect(Object.keys(await other.storage())).toEqual(['flags']);
  });

  test('Collapse and the menu keep the scroll position, and Esc first clears the search', async ({
    tester,
    site,
  }) => {
    await open(
      tester,
      site,
      Object.fromEntries(Array.from({ length: 99 }, (_, n) => [`f${n}`, false])),
    );
    const list = tester.ui.locator('.list');
    await list.hover();
    await tester.page.mouse.wheel(0, 2000);
    await expect(tester.switch('f40')).toBeAttached();
    await tester.switch('f40').click();
    const box = await tester.switch('f40').boundingBox();
    for (const name of ['Collapse', 'Expand', 'Menu', 'Menu']) await tester.button(name).click();
    expect(await tester.switch('f40').boundingBox()).toEqual(box);

    await tester.search().fill('f9');
    await tester.search().press('Escape');
    await expect(tester.search()).toHaveValue('');
    await expect(tester.switch('f0')).toBeInViewport();
  });

  test('the pill goes by its text, and by Expand', async ({ tester, site }) => {
    await open(tester, site);
    for (const name of ['Flags: 0 overrides', 'Expand']) {
      await tester.button('Collapse').click();
      await tester.button(name).click();
      await expect(tester.search()).toBeVisible();
    }
  });

  test('Ctrl+Enter says that it has opened a tab', async ({ tester, site }) => {
    await tester.visit(site.page('<script>__ENV = { maps: false }</script>'));
    await tester.set({ maps: true });
    await tester.switch('maps').press('Control+Enter');
    await expect(tester.status()).toContainText('new tab, which may be in the background');
  });

  test('a reset with no reload says that the app may save the override', async ({
    tester,
    site,
  }) => {
    await open(tester, site);
    await tester.set({ promo: true });
    await tester.apply();
    await expect(tester.status()).toHaveText('Applied 1 change.');
    await tester.button('Reset promo').click();
    await tester.apply();
    await expect(tester.status()).toHaveText(
      'Applied 1 change. Reload, or the app may save the old value as its own.',
    );
  });

  test('Show and Reset keep the focus in their row, and a pill applies nothing', async ({
    tester,
    site,
  }) => {
    await open(tester, site);
    await tester.button('Show API_KEY').press('Enter');
    await expect(tester.field('API_KEY')).toBeFocused();
    await expect(tester.field('API_KEY')).toHaveValue('k');
    if (shell !== 'compact') {
      await tester.button('Hide API_KEY').press('Enter');
      await expect(tester.field('API_KEY')).toBeFocused();
      await expect(tester.field('API_KEY')).not.toHaveValue('k');
    }
    await tester.set({ promo: true, chat: false });
    await tester.button('Reset chat').press('Enter');
    await expect(tester.switch('chat')).toBeFocused();

    await tester.button('Collapse').click();
    await tester.ui.press('Control+Enter');
    await tester.ui.click({ position: { x: 16, y: 12 } });
    await expect(tester.row('promo')).toContainText('Staged');
    expect(await storedFlags(tester)).toEqual(FLAGS);
  });

  test('Re-seed works on an app that saves as it unloads', async ({ tester, site }) => {
    await serveShop(site, {
      start: `app.flags = load('flags') ?? { promo: false }; save('flags', app.flags); onpagehide = () => save('flags', app.flags)`,
    });
    await tester.visit(site.origin);
    await inApp(tester, `app.flags = { stale: true }; save('flags', app.flags)`);
    await tester.openMenu('Re-seed');
    await tester.button('Re-seed flags').click();
    await tester.load(() => tester.button('Remove and reload').click());
    expect(await inApp(tester, 'return app.flags')).toEqual({ promo: false });
  });

  test('the footer says how long storage and a global each last', async ({ tester, site }) => {
    await tester.visit(site.page('<script>window.__ENV = { maps: false }</script>'), {
      flags: '{"promo":false}',
    });
    await tester.set({ promo: true, maps: true });
    await expect(tester.ui).toContainText(
      /stored lasts until you reset it. The rest lasts in the new tab/,
    );
  });

  for (const [way, viewport] of Object.entries({
    upright: { width: 320, height: 640 },
    'on its side': { width: 640, height: 340 },
  })) {
    test(`on a phone ${way}, staging moves nothing, and the list has room at the bottom`, async ({
      browser,
      site,
    }) => {
      const context = await browser.newContext({ viewport, isMobile: true, hasTouch: true });
      const tester = new Tester(shell, await context.newPage());
      const flags = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`flag${n}`, false]));
      await tester.page.goto(site.page('<meta name="viewport" content="width=device-width">'));
      await tester.page.evaluate(() =>
        sessionStorage.setItem(
          'flaglet:view',
          '{"version":1,"place":{"side":"right","x":8,"y":2000}}',
        ),
      );
      await tester.visit(site.origin, { flags: JSON.stringify(flags) });
      const boxes = () =>
        Promise.all(
          [tester.switch('flag1'), tester.button('Apply'), tester.button('Reset all')].map((one) =>
            one.boundingBox(),
          ),
        );
      await expect(tester.switch('flag1')).toBeInViewport({ ratio: 1 });
      await expect(tester.button('Apply')).toBeInViewport({ ratio: 1 });
      const before = await boxes();
      await tester.switch('flag0').tap();
      await expect(tester.row('flag0').getByText('Staged', { exact: true })).toBeVisible();
      expect(await boxes()).toEqual(before);
      await expect(tester.button('Apply and reload')).toBeInViewport({ ratio: 1 });
      await context.close();
    });
  }
});

test('a preset can be renamed in its place, an update undone, and a double click deletes one, which can be restored', async ({
  tester,
  site,
}) => {
  await open(tester, site);
  await tester.set({ promo: true });
  await tester.openMenu();
  for (const name of ['One', 'Two']) {
    await tester.field('Preset name').fill(name);
    await tester.button('Save preset').click();
    await expect(tester.status()).toContainText(`Saved ${name}`);
  }
  await tester.button('Discard').click();
  const saved = async () =>
    JSON.parse((await tester.storage())['flaglet:presets']).sets.map(({ name, overrides }) => [
      name,
      overrides.length,
    ]);

  await tester.button('Options for Two').click();
  await expect(tester.ui).toContainText(
    'Update replaces its 1 override with the 0 that you have now.',
  );
  await tester.button('Update Two').dblclick();
  await expect(tester.status()).toHaveText('Updated Two, which now has 0 overrides.');
  expect(await saved()).toEqual([
    ['One', 1],
    ['Two', 0],
  ]);
  await tester.button('Undo update of Two').click();
  await expect.poll(saved).toEqual([
    ['One', 1],
    ['Two', 1],
  ]);

  await tester.button('Options for One').click();
  await tester.field('Name of One').fill('First');
  await tester.field('Name of One').press('Enter');
  await expect.poll(saved).toEqual([
    ['First', 1],
    ['Two', 1],
  ]);

  await tester.button('Options for First').click();
  await tester.button('Delete First').dblclick();
  await expect(tester.button('Restore First')).toBeVisible();
  expect(await saved()).toEqual([['Two', 1]]);
  await tester.button('Restore First').click();
  await expect.poll(saved).toEqual([
    ['Two', 1],
    ['First', 1],
  ]);
});

test('a long value is shown whole, takes no line break, and a long name breaks between words', async ({
  tester,
  site,
}) => {
  const address = `https://staging.shop.test/${'gateway/'.repeat(9)}`;
  await open(tester, site, {
    endpoint: address,
    NEXT_PUBLIC_ENABLE_STOCK_WARNINGS_EVERYWHERE: false,
  });
  const field = tester.field('endpoint');
  await field.focus();
  const hidden = (one) => [one.scrollWidth - one.clientWidth, one.scrollHeight - one.clientHeight];
  expect(await field.evaluate(hidden)).toEqual([0, 0]);
  await field.fill('/v2\n');
  await field.press('Enter');
  await expect(field).toHaveValue('/v2');
  await field.press('ArrowDown');
  const name = tester.ui.locator('.row:focus-within .name');
  const linesOf = (element) =>
    Object.values(
      Object.groupBy(
        [...element.childNodes].filter((node) => node.data),
        (node) => {
          const range = new Range();
          range.selectNode(node);
          return [...range.getClientRects()].map(({ top }) => top).join();
        },
      ),
    ).map((words) => words.map(({ data }) => data).join(''));
  expect(await name.evaluate(linesOf)).toEqual([expect.stringMatching(/_$/), expect.any(String)]);
});

test('a pin holds for a page that has only the flag’s other place, and twins name their sources', async ({
  tester,
  site,
}) => {
  const flags = '{ "promo": false, "chat": true }';
  const both = `<script>FEATURES = ${flags}; sessionStorage.features = '${flags}'; __ENV = { promo: true, maps: true }</script>`;
  await tester.visit(site.page(both));
  const pinned = tester.ui.getByRole('list', { name: 'Pinned' }).getByRole('listitem');
  for (const count of [1, 2]) {
    await tester.button('Options for promo').last().click();
    await tester.button('Pin promo').click();
    await expect(pinned).toHaveCount(count);
  }
  await expect(pinned.filter({ hasText: 'window.__ENV' })).toHaveCount(1);
  for (const script of [
    `sessionStorage.clear(); FEATURES = ${flags}`,
    `sessionStorage.features = '${flags}'`,
  ]) {
    await tester.visit(site.page(`<script>${script}</script>`, { path: '/cart' }));
    await expect(pinned).toHaveText([/promo/]);
  }
});

test('banners never push the footer out of a low window', async ({ tester, site }) => {
  await serveShop(site, ME);
  await tester.page.setViewportSize({ width: 320, height: 260 });
  await tester.visit(site.origin, { 'flaglet:overrides': '{', 'flaglet:presets': '{' });
  await expect(tester.ui.getByRole('alert')).toHaveCount(2);
  await expect(tester.button('Reset all')).toBeInViewport({ ratio: 1 });
});

const ME = {
  data: { '/api/me': { features: { promo: false } } },
  start: `app.promo = (await get('/api/me')).features.promo`,
};
const FETCHED = { source: 'response:/api/me', path: ['features', 'promo'], value: true };

test('a link’s fetched flag and a staged edit wait through Watch requests, for one who has watched before', async ({
  tester,
  site,
}) => {
  await serveShop(site, ME);
  await tester.visit(site.origin, {
    flags: '{"chat":false}',
    'flaglet:overrides': '{"version":1,"overrides":[],"watch":true}',
  });
  await tester.visit(printLink(`${site.origin}/?shared`, [FETCHED]));
  await expect(tester.status()).toContainText('Press Watch requests to get all of the link.');
  await expect(tester.button(/^Overridden/)).toHaveAttribute('aria-pressed', 'false');
  await tester.set({ chat: true });
  await tester.load(() => tester.button('Watch requests').click(), 'tab');
  await expect(tester.ui).toContainText('2 staged');
  await tester.applyAndReload();
  expect(await inApp(tester, `return [app.promo, load('flags').chat]`)).toEqual([true, true]);
});

test('a name that waits is shown in each later load, until Discard', async ({ tester, site }) => {
  const waiting = 'Waiting for nope, from the link.';
  await open(tester, site);
  await tester.visit(`${site.origin}/cart#?flaglet=promo,nope`);
  await tester.applyAndReload();
  await expect(tester.ui).toContainText(waiting);
  await tester.button('Discard').click();
  await expect(tester.ui).not.toContainText(waiting);
});

test('a link that was applied or discarded is not staged again', async ({ tester, site }) => {
  await open(tester, site);
  await tester.visit(`${site.origin}/cart#?flaglet=promo`);
  await tester.button('Discard').click();
  for (const reopen of [
    () =>
      tester
        .button('Close')
        .click()
        .then(() => tester.open()),
    tester.reload,
  ]) {
    await reopen();
    await expect(tester.switch('promo')).not.toBeChecked();
  }
});

test('a link to a place that is not listed stages nothing until that is added', async ({
  tester,
  site,
}) => {
  await tester.visit(site.page(''), { prefs: '{"compact":false}' });
  await tester.visit(
    printLink(`${site.origin}/?shared`, [
      { source: 'localStorage:prefs', path: ['compact'], value: true },
    ]),
  );
  await expect(tester.status()).toContainText('0 changes');
  await tester.button('Add source localStorage prefs').click();
  await expect(tester.row('compact')).toContainText('Staged');
});

test('Import takes a bare link', async ({ tester, site }) => {
  await open(tester, site);
  await tester.openMenu('Import');
  await tester.field('Text to import').fill('#?flaglet=promo');
  await tester.button('Import text').click();
  await expect(tester.row('promo')).toContainText('Staged');
});

test('the copied Playwright call gives the same state, where a name would go further', async ({
  tester,
  site,
  plain,
}) => {
  await serveShop(site, {
    start: `load('flags') ?? save('flags', { promo: false }); load('labs') ?? save('labs', ['maps']);
      app.state = [load('flags'), load('labs')]`,
  });
  await tester.visit(site.origin);
  await tester.set({ promo: true });
  await tester.applyAndReload();
  const call = (await tester.copy('Copy as Playwright'))
    .replace(/^import .*/, '')
    .replace('await', 'return');
  const page = await plain.context().newPage();
  await Function('setOverrides', 'page', call)(setOverrides, page);
  await page.goto(site.origin);
  expect(await inApp({ page }, 'return app.state')).toEqual(
    await inApp(tester, 'return app.state'),
  );
  await page.close();
});

test('bisect asks only when its trial is in effect, and ends at Reset all', async ({
  tester,
  site,
}) => {
  await serveShop(site, { start: `save('flags', { a: false, b: false })` });
  await tester.visit(site.origin);
  await tester.openMenu('Bisect');
  await tester.load(() => tester.button('Every flag on').click());
  await expect(tester.ui).toContainText('This trial is not in effect yet');
  await expect(tester.button('Good')).toHaveCount(0);
  await tester.resetAll();
  await expect(tester.ui).not.toContainText('Bisect:');
});

inShells(['panel'], () => {
  test('the panel fills its height, and when wide has the tools beside the list', async ({
    tester,
    site,
  }) => {
    await open(
      tester,
      site,
      Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`flag${n}`, false])),
    );
    const resize = (width, height) =>
      tester.panel.evaluate(
        ([innerWidth, innerHeight]) => {
          Object.assign(window, { innerWidth, innerHeight });
          dispatchEvent(new Event('resize'));
        },
        [width, height],
      );
    await resize(1200, 1200);
    await expect(tester.ui.getByRole('switch')).toHaveCount(50);
    await expect(tester.button('Copy link')).toBeVisible();
    await resize(600, 1200);
    await expect(tester.button('Copy link')).toHaveCount(0);
  });
});

inShells(['bookmarklet', 'toolbar', 'panel'], () => {
  test('Pause gives the app its own values until Resume, fetched ones too', async ({
    tester,
    site,
  }) => {
    await serveShop(site, { ...ME, start: `${ME.start}; app.chat = load('flags').chat` });
    await tester.visit(site.origin, { flags: '{"chat":false}' });
    await tester.watchRequests();
    await tester.set({ promo: true, chat: true });
    await tester.applyAndReload();
    const got = () => inApp(tester, 'return [app.promo, app.chat]');
    expect(await got()).toEqual([true, true]);

    await tester.openMenu();
    await tester.load(() => tester.button('Pause').click());
    await tester.reload();
    await expect(tester.ui).toContainText('Paused: 2 overrides. The app has its own values.');
    expect(await got()).toEqual([false, false]);
    await tester.load(() => tester.button('Resume').click());
    expect(await got()).toEqual([true, true]);
    await expect(tester.ui).not.toContainText('Paused');
  });
});

inShells(['compact', 'toolbar'], () => {
  test('staged edits outlast a page that has their values already', async ({ tester, site }) => {
    await serveShop(site, {
      head: `<script>__ENV = location.pathname === '/' ? { PROMO: false, MOTTO: 'Hi' } : { PROMO: true }</script>`,
      paths: ['/', '/cart'],
    });
    await tester.visit(site.origin);
    await tester.set({ PROMO: true });
    await tester.button('Options for MOTTO').click();
    await tester.button('Unset').click();
    for (const path of ['/cart', '/']) {
      await tester.visit(site.origin + path);
      await expect(tester.ui).toContainText('2 staged');
    }
    await tester.applyWithHook();
    expect(await tester.page.evaluate('__ENV')).toEqual({ PROMO: true });
  });
});
