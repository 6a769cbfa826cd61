// The overlay stays out of the way, and its status is true.
import { overlayOf } from '../support/chromium.js';
import { FLAGS } from '../support/samples.js';
import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

inShells(['compact', 'bookmarklet', 'toolbar'], (shell) => {
  test('it moves, collapses with its edits, and remembers its place', async ({ tester, site }) => {
    const { page } = tester;
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.set({ promo: true });
    if (shell === 'compact') await expect(tester.button('Move to the left')).toHaveCount(0);
    else {
      await tester.button('Move to the left').press('Enter');
      expect((await tester.ui.boundingBox()).x).toBeLessThan(10);
      await expect(tester.button('Move to the right')).toBeFocused();
    }

    await tester.button('Collapse').press('Enter');
    await expect(tester.ui).toContainText('1 staged');
    expect((await tester.ui.boundingBox()).height).toBeLessThan(40);
    await page.keyboard.press('Enter');
    await expect(tester.row('promo')).toContainText('Staged');

    if (shell === 'compact') return;
    const from = await tester.ui.boundingBox();
    await page.mouse.move(from.x + 100, from.y + 10);
    await page.mouse.down();
    await page.mouse.move(from.x + 700, from.y + 110, { steps: 3 });
    await page.mouse.up();
    const place = { x: expect.closeTo(from.x + 600, 0), y: expect.closeTo(from.y + 100, 0) };
    expect(await tester.ui.boundingBox()).toMatchObject(place);
    await tester.reload();
    expect(await tester.ui.boundingBox()).toMatchObject(place);
    const inNewTab = new Tester(shell, await page.context().newPage());
    await inNewTab.page.setViewportSize(page.viewportSize());
    await inNewTab.visit(`${site.origin}/?new`);
    expect(await inNewTab.ui.boundingBox()).toMatchObject(place);
  });

  test('Close, Esc and the bookmark fold it while edits are staged, and Discard drops them', async ({
    tester,
    site,
  }) => {
    const { page } = tester;
    async function escapeOnPage() {
      await page.mouse.click(10, 10);
      await page.keyboard.press('Escape');
    }
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.set({ promo: true });
    for (const close of [
      () => tester.button('Close').click(),
      () => tester.search().press('Escape'),
      escapeOnPage,
      () => tester.open(),
    ]) {
      await close();
      await tester.button('Expand').press('Escape');
      await expect(tester.ui).toContainText('0 overrides, 1 staged');
      await tester.open();
      await expect(tester.search()).toBeFocused();
      await expect(tester.row('promo')).toContainText('Staged');
    }
    await tester.button('Discard').click();
    await escapeOnPage();
    await expect(tester.ui).toHaveCount(0);
  });

  test('dragged to the bottom, it still shows rows and takes keys', async ({ tester, site }) => {
    test.skip(shell === 'compact', 'It cannot be dragged');
    const { page } = tester;
    await tester.visit(site.page(''), { flags: FLAGS });
    const { x, y } = await tester.ui.boundingBox();
    await page.mouse.move(x + 100, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 100, 715, { steps: 3 });
    await page.mouse.up();
    for (const part of [tester.switch('promo'), tester.button('Reset all')])
      await expect(part).toBeInViewport({ ratio: 1 });
    await page.keyboard.press('/');
    await expect(tester.search()).toBeFocused();
  });

  test('it comes back after its own reload as it was, and takes no focus', async ({
    tester,
    site,
  }) => {
    await tester.visit(
      site.page('<input autofocus><script>__ENV = {DARK: "0", WIDE: "0"}</script>'),
    );
    await tester.set({ WIDE: true });
    await tester.applyWithHook();
    const { page } = tester;
    await tester.search().fill('dark');
    await tester.set({ DARK: true });
    await Promise.all([page.waitForEvent('load'), tester.button('Apply and reload').click()]);
    await expect(tester.search()).toHaveValue('dark');
    await expect(tester.switch('DARK')).toBeChecked();
    await expect(page.locator('body > input')).toBeFocused();
    await page.reload();
    await tester.open();
    await expect(tester.search()).toHaveValue('');
    await expect(overlayOf(page)).toHaveCount(1);
  });

  test('In effect means that the app was seen to read it', async ({ tester, site }) => {
    await tester.visit(
      site.page(
        `<script>if (!localStorage.flags) localStorage.flags = '{"promo":false}'; __ENV = {DARK: "0", WIDE: "0"}; __ENV.WIDE</script>`,
      ),
    );
    await tester.set({ promo: true });
    await tester.applyAndReload();
    const unread = 'Stored. The app was not seen reading it';
    await expect(tester.row('promo')).toContainText(
      shell === 'toolbar' ? unread : 'cannot be seen without the hook',
    );
    await tester.set({ DARK: true, WIDE: true });
    await tester.applyWithHook();
    await expect(tester.row('WIDE')).toContainText('In effect');
    for (const name of ['promo', 'DARK']) await expect(tester.row(name)).toContainText(unread);
    await expect(tester.ui.locator('.error')).toHaveCount(0);
    await tester.page.evaluate('[localStorage.getItem("flags"), __ENV.DARK]');
    await expect(tester.ui.getByText('In effect.')).toHaveCount(3);
  });
});

inShells(['bookmarklet', 'toolbar', 'panel'], () => {
  test('Flaglet’s own reads of any source put nothing in effect', async ({ tester, site }) => {
    await tester.visit(
      site.page(`<script type="application/json" id="boot">{"flags":{"inMarkup":false}}</script>
      <script>
        localStorage.flags ??= '{"inLocal":false}';
        sessionStorage.features ??= '{"inSession":false}';
        document.cookie = 'feature_in_cookie=false';
        __ENV = {IN_GLOBAL: false};
      </script>`),
    );
    const names = ['inMarkup', 'inLocal', 'inSession', 'feature_in_cookie', 'IN_GLOBAL'];
    for (const name of names) await tester.set({ [name]: true });
    await tester.applyWithHook();
    // Once this shows, the page has been read again.
    await tester.page.evaluate('FEATURES = {later: true}');
    await expect(tester.switch('later')).toBeVisible();
    for (const name of names) await expect(tester.row(name)).toContainText('not seen reading it');
  });
});

test('Watch requests says beforehand that it opens a tab', async ({ tester, site }) => {
  await tester.visit(site.page(''));
  await expect(tester.ui).toContainText('Watch requests Opens a new tab.');
});

for (const shell of ['compact', 'bookmarklet']) {
  test(`${shell}: flags that come late move neither the footer nor a switch that is being pressed`, async ({
    page,
    site,
  }) => {
    const tester = new Tester(shell, page);
    await page.clock.install();
    await tester.visit(site.page('<script>__ENV = {DARK: "0"}</script>'));
    const resetAll = await tester.button('Reset all').boundingBox();
    await tester.switch('DARK').hover();
    await page.mouse.down();
    await page.evaluate((flags) => localStorage.setItem('flags', flags), FLAGS);
    await page.clock.runFor(5000);
    await page.mouse.up();
    await expect(tester.switch('DARK')).toBeChecked();
    await page.clock.runFor(5000);
    await expect(tester.switch('promo')).toBeVisible();
    expect(await tester.button('Reset all').boundingBox()).toEqual(resetAll);
  });
}
