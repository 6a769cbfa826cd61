import { devices } from '@playwright/test';
import { expect, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const FLAGS = `<h1>Shop</h1><script>localStorage.flags ??= '{"promo":false,"chat":true,"layout":"grid"}'</script>`;
const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';
const PAGES = {
  'a page for phones': VIEWPORT + FLAGS,
  'a page with no viewport tag': FLAGS,
  'a page that overflows sideways': `${VIEWPORT}${FLAGS}<div style="width: 1000px">Table</div>`,
};
const { defaultBrowserType: _, ...PHONE } = devices['Pixel 7'];

/** Runs in the page. Sizes are as they appear on the glass. */
function measure(dialog) {
  const { scale, width, height } = visualViewport;
  const sides = [...dialog.querySelectorAll('button,input,textarea,summary')]
    .filter((control) => control.checkVisibility())
    .map((control) => control.getBoundingClientRect())
    .flatMap((box) => [box.width, box.height]);
  const fonts = [...dialog.querySelectorAll('input,textarea,.name')].map(
    (field) => Number.parseFloat(getComputedStyle(field).fontSize) * field.currentCSSZoom,
  );
  const { left, right, bottom } = dialog.getBoundingClientRect();
  return {
    leastSide: Math.round(Math.min(...sides) * scale),
    leastFont: Math.round(Math.min(...fonts) * scale),
    isOnScreen: left >= 0 && right <= width && bottom <= height,
    focus: dialog.getRootNode().activeElement.localName,
  };
}

for (const shell of ['compact', 'bookmarklet']) {
  for (const [name, html] of Object.entries(PAGES)) {
    test(`${shell} suits a finger on ${name}`, async ({ browser, site }) => {
      const context = await browser.newContext(PHONE);
      const tester = new Tester(shell, await context.newPage());
      await tester.visit(site.page(html));
      const suited = { leastSide: 44, leastFont: 16, isOnScreen: true };
      expect(await tester.ui.evaluate(measure)).toEqual({ ...suited, focus: 'div' });
      await tester.switch('promo').tap();
      await tester.page.screenshot({ path: test.info().outputPath('list.png'), scale: 'css' });
      await tester.button('Menu').tap();
      expect(await tester.ui.evaluate(measure)).toMatchObject(suited);
      await tester.load(() => tester.button('Apply and reload').tap());
      await expect(tester.switch('promo')).toBeChecked();
      await context.close();
    });
  }
}
