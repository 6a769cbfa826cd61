import { expect, inShells, test } from '../support/test.js';

const SETTINGS = `Object.fromEntries(Array.from({ length: 60 }, (_, n) => ['rule' + n, n % 2 ? 'text' : false]))`;

test('settings are folded, found by search, and left alone by All on', async ({ tester, site }) => {
  await tester.visit(
    site.page(
      `<script>aKitSettings = ${SETTINGS}; zConfig = {API: '/v1', flags: {promo: false}}</script>`,
    ),
  );
  await expect(tester.ui.getByRole('listitem')).toHaveText([/promo/, /API/]);
  await tester.openMenu();
  await tester.button('All on').click();
  await expect(tester.ui).toContainText('1 staged');

  await tester.search().fill('rule58');
  await tester.set({ rule58: true });
  await tester.search().fill('');
  await expect(tester.ui.getByRole('listitem')).toHaveText([/promo/, /API/, /rule58/]);
  await tester.button('60 other values').click();
  await expect(tester.ui).toContainText('62 flags');
  await tester.button('window.zConfig').click();
  await expect(tester.switch('promo')).toHaveCount(0);
});

inShells(['bookmarklet', 'compact'], (shell) => {
  test('a global of megabytes is not read whole', async ({ tester, site }) => {
    const huge = `Object.fromEntries(Array.from({ length: 1e5 }, (_, n) => ['key' + n, 'value '.repeat(7)]))`;
    await tester.visit(
      site.page(
        `<script>siteSettings = ${huge}; siteSettings.featureFlags = {promo: false}</script>`,
      ),
    );
    if (shell === 'compact')
      await expect(tester.ui).toContainText('Passed over window.siteSettings: it is too large');
    else await expect(tester.ui.getByRole('listitem')).toHaveText([/promo/]);
  });
});
