import { activeFlags, FLAGS } from '../support/samples.js';
import { startSite } from '../support/site.js';
import { expect, inBothShells, inShells, test } from '../support/test.js';

const APP = `<script>if (!localStorage.getItem('flags')) localStorage.setItem('flags', '${FLAGS}')</script>`;
const PROMO = { source: 'localStorage:flags', path: ['promo', 'active'], value: true };
const fragment = `#?flaglet=${Buffer.from(JSON.stringify({ version: 1, overrides: [PROMO] })).toString('base64url')}`;

async function savePreset(tester, name) {
  await tester.set({ promo: true });
  await tester.openMenu('Presets');
  await tester.field('Preset name').fill(name);
  await tester.button('Save preset').click();
  await expect(tester.button(`Load ${name}`)).toBeVisible();
}

inShells(['toolbar'], () => {
  test('localStorage.clear() takes the app’s keys, and leaves overrides and presets', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(APP), { token: 'abc' });
    await savePreset(tester, 'Sale');
    await tester.applyAndReload();
    await tester.page.evaluate('localStorage.clear()');
    expect(Object.keys(await tester.storage()).sort()).toEqual([
      'flaglet:overrides',
      'flaglet:presets',
    ]);
    await expect(tester.row('promo')).toContainText('Go to a page that uses them');
    await tester.reload();
    expect(await activeFlags(tester)).toEqual(['promo', 'chat']);
    await tester.resetAll();
    await tester.page.evaluate('localStorage.clear()');
    expect(await tester.storage()).toEqual({});
  });

  for (const way of ['redirect', 'script']) {
    test(`a link is still staged after a sign-in by ${way}, and only on its own site`, async ({
      tester,
      site,
    }) => {
      const provider = await startSite();
      const signIn = provider.page(`${APP}<a href="${site.origin}/home">Sign in</a>`);
      site.page(APP, { path: '/home' });
      if (way === 'script') site.page(`<script>location = '${signIn}'</script>`);
      else
        site.route('/', (_, response) =>
          response.writeHead(302, { location: `${signIn}#in` }).end(),
        );
      await tester.page.goto(site.origin + fragment, { waitUntil: 'commit' });
      await tester.page.waitForURL((url) => url.origin === provider.origin);
      await tester.open();
      await expect(tester.switch('promo')).not.toBeChecked();

      await tester.load(() => tester.page.getByRole('link').click());
      await expect(tester.row('promo')).toContainText('Staged: true');
      await tester.applyAndReload();
      await tester.resetAll();
      await expect(tester.switch('promo')).not.toBeChecked();
      provider.close();
    });
  }
});

inShells(['panel'], () => {
  test('presets outlast Clear site data, can be deleted, and are offered on another site', async ({
    tester,
    site,
  }) => {
    const preview = await startSite();
    await tester.visit(site.page(APP));
    await savePreset(tester, 'Spring');
    await tester.page.evaluate('localStorage.clear()');
    await tester.visit(preview.page(APP));
    await tester.button('Menu').click();
    await tester.openMenu('Presets');
    await tester.button('Load Spring').click();
    await expect(tester.row('promo')).toContainText('Staged: true');

    await tester.visit(site.origin);
    await tester.openMenu('Presets');
    await tester.button('Options for Spring').click();
    await tester.button('Delete Spring').click();
    await expect(tester.button('Load Spring')).toHaveCount(0);
    preview.close();
  });
});

inBothShells(() => {
  test('Import takes a pasted link', async ({ tester, site }) => {
    await tester.visit(site.page(APP));
    await tester.openMenu('Import');
    await tester.field('Text to import').fill(`https://staging.test/${fragment}\n`);
    await tester.button('Import text').click();
    await expect(tester.row('promo')).toContainText('Staged: true');
  });
});

test('an override that is only in the cookie is listed, and can be reset', async ({
  tester,
  site,
}) => {
  const context = tester.page.context();
  await context.addCookies([
    {
      name: 'flaglet',
      value: `1.${encodeURIComponent('{"beta":true,"chat":true}')}`,
      url: site.origin,
    },
  ]);
  await tester.visit(site.page(''));
  await expect(tester.switch('beta')).toBeChecked();
  await tester.button('Reset beta').click();
  await tester.apply();
  expect(await context.cookies()).toMatchObject([
    { value: `1.${encodeURIComponent('{"chat":true}')}` },
  ]);
  await tester.resetAll();
  expect([await context.cookies(), await tester.storage()]).toEqual([[], {}]);
});
