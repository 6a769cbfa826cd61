import axe from 'axe-core';
import { activeFlags, FLAGS, manyFlags } from '../support/samples.js';
import { expect, inBothShells, test } from '../support/test.js';

async function violations({ ui, panel, page }) {
  await (panel ?? page).evaluate(axe.source);
  return ui.evaluate(async (root) => {
    const results = await window.axe.run(root.getRootNode().host ?? document);
    return results.violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
  });
}

inBothShells(() => {
  test('the main job needs no mouse', async ({ tester, site }) => {
    await tester.visit(site.page(''), { flags: FLAGS });
    const { keyboard } = tester.ui.page();
    await tester.button('Menu').focus();
    await keyboard.press('Enter');
    await keyboard.press('Escape');
    await expect(tester.button('Menu')).toHaveAttribute('aria-expanded', 'false');
    await tester.button('Options for chat').press('Enter');
    await keyboard.press('Escape');
    await expect(tester.button('Unset')).toHaveCount(0);
    await keyboard.press('/');
    await keyboard.type('m');
    await expect(tester.ui.locator('[aria-live]')).toHaveText('2 flags');
    for (const key of ['ArrowDown', 'ArrowDown', 'Space', 'ArrowUp', 'Space'])
      await keyboard.press(key);
    await expect(tester.ui.locator('[aria-live]')).toHaveText('2 flags, 2 staged');
    await expect(tester.switch('promo')).toHaveAccessibleDescription(
      'Top strip Staged: true, was false',
    );
    await tester.load(() => keyboard.press('ControlOrMeta+Enter'));
    expect(await activeFlags(tester)).toEqual(['promo', 'chat', 'maps']);
  });

  test('a long list can be walked by key and by scrolling, and tells its length', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: manyFlags(300) });
    const { keyboard } = tester.ui.page();
    await tester.search().focus();
    for (let row = 0; row < 30; row++) await keyboard.press('ArrowDown');
    await expect(tester.switch('flag-29')).toBeFocused();
    await expect(tester.row('flag-29')).toHaveAttribute('aria-posinset', '30');
    await expect(tester.row('flag-29')).toHaveAttribute('aria-setsize', '300');
    const scrollOn = () =>
      tester.ui
        .getByRole('listitem')
        .last()
        .evaluate((row) => {
          row.scrollIntoView();
          return row.ariaPosInSet;
        });
    await expect.poll(scrollOn, { intervals: [50] }).toBe('300');
  });

  test('axe finds no violations, light or dark', async ({ tester, site }) => {
    await tester.visit(site.page('<script>__ENV = {PORT: 80, API_KEY: "k", LIST: [1]}</script>'), {
      flags: FLAGS,
      toggles: '{',
    });
    await tester.set({ promo: true, maps: true });
    await tester.applyAndReload();
    await tester.page.evaluate(() => {
      localStorage.flags = localStorage.flags.replace('maps', 'gone');
    });
    await expect(tester.row('maps')).toContainText('Not in effect');
    await tester.set({ chat: false, PORT: 'x' });
    await tester.button('Options for chat').click();

    for (const [colorScheme, paper] of [
      ['dark', 'rgb(40, 40, 40)'],
      ['light', 'rgb(255, 255, 255)'],
    ]) {
      await tester.ui.page().emulateMedia({ colorScheme });
      await expect(tester.ui).toHaveCSS('background-color', paper);
      expect(await violations(tester)).toEqual([]);
      await tester.openMenu();
      await tester.ui.locator('details').evaluateAll((all) => {
        for (const section of all) Object.assign(section, { name: '', open: true });
      });
      expect(await violations(tester)).toEqual([]);
      await tester.button('Menu').click();
    }
  });
});
