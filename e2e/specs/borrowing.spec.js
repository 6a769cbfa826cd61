// A page can read and press the icon's overlay, and gets nothing by it that is not its own.
import { backgroundOf, launchForPrivateWindows, openPrivateWindow } from '../support/chromium.js';
import { FLAGS } from '../support/samples.js';
import { startSite } from '../support/site.js';
import { expect, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

test.use({ shell: 'toolbar' });

const APP = `<script>localStorage.flags ??= '${FLAGS}'</script>`;
const SUMMON = `<script>sessionStorage['flaglet:view'] = '{"version":1,"reopen":{}}'</script>`;

async function keptFor({ page }, { origin }) {
  const background = await backgroundOf(page.context());
  const key = `presets:${origin}`;
  const text = (await background.evaluate((name) => chrome.storage.local.get(name), key))[key];
  return text ? JSON.parse(text).sets.map(({ name }) => name) : [];
}

async function savePreset(tester, name, press = (button) => button.click()) {
  await tester.openMenu('Presets');
  await tester.field('Preset name').fill(name);
  await press(tester.button('Save preset'));
  await expect(tester.status()).toHaveText(`Saved ${name}.`);
}

/** Clears the site's data, and has the page bring the overlay back by itself. */
async function clearAndSummon(tester, site) {
  await tester.page.evaluate('localStorage.clear()');
  await tester.page.goto(site.page(APP + SUMMON, { path: '/summon' }));
  await tester.openMenu('Presets');
}

test('the overlay offers no frame of another origin, and says where they are', async ({
  tester,
  site,
}) => {
  const other = await startSite();
  await tester.visit(
    site.page(
      `${APP}<iframe src="${other.page('<script>__ENV = {INNER: "0"}</script>')}"></iframe>`,
    ),
  );
  await expect(tester.ui).toContainText(
    'frames of other origins. Their flags are in the extension’s Flags panel',
  );
  await expect(tester.ui.getByLabel('Frame')).toHaveCount(0);

  await tester.page.evaluate(
    (frame) => sessionStorage.setItem('flaglet:view', JSON.stringify({ version: 1, frame })),
    other.origin,
  );
  await tester.reload();
  await expect(tester.switch('promo')).toBeVisible();
  await expect(tester.ui).not.toContainText('INNER');
  other.close();
});

test('the overlay shows no other site’s presets, and says where they are', async ({
  tester,
  site,
}) => {
  const other = await startSite();
  await tester.visit(other.page(APP));
  await savePreset(tester, 'Layoffs');
  await tester.visit(site.page(APP));
  await savePreset(tester, 'Here');
  await expect(tester.ui).toContainText('Other sites’ presets are in the Flags panel');
  expect(await tester.page.evaluate('[find("Layoffs"), find("Other sites")]')).toEqual([
    false,
    true,
  ]);
  other.close();
});

test('the extension keeps what the tester saves, and nothing that the page does', async ({
  tester,
  site,
}) => {
  const planted = JSON.stringify({ version: 1, sets: [{ name: 'Planted', overrides: [] }] });
  await tester.visit(site.page(APP), { 'flaglet:presets': planted });
  await savePreset(tester, 'Clicked');
  await savePreset(tester, 'Pressed', (button) => button.evaluate((one) => one.click()));
  await savePreset(tester, 'Submitted', (button) =>
    button.evaluate((one) => one.form.requestSubmit()),
  );
  await savePreset(tester, 'Typed', () => tester.field('Preset name').press('Enter'));
  await tester.button('Options for Clicked').click();
  await tester.button('Delete Clicked').evaluate((one) => one.click());
  await savePreset(tester, 'Last');
  expect(await keptFor(tester, site)).toEqual(['Clicked', 'Typed', 'Last']);
});

test('it hands presets and links only to an overlay that the tester has opened', async ({
  tester,
  site,
}) => {
  const overrides = [{ source: 'localStorage:flags', path: ['promo', 'active'], value: true }];
  const payload = Buffer.from(JSON.stringify({ version: 1, overrides })).toString('base64url');
  await tester.visit(`${site.page(APP)}#?flaglet=${payload}`);
  await savePreset(tester, 'Sale');
  await clearAndSummon(tester, site);
  await expect(tester.ui).toContainText('close this and click the icon');
  await expect(tester.ui).not.toContainText('staged');
  await expect(tester.button('Load Sale')).toHaveCount(0);

  await tester.button('Close').click();
  await tester.open();
  await expect(tester.row('promo')).toContainText('Staged: true');
  await tester.openMenu('Presets');
  await expect(tester.button('Load Sale')).toBeVisible();
});

test('a private window gets no kept preset, and adds none', async ({ site }) => {
  const profile = await launchForPrivateWindows();
  const open = new Tester('toolbar', profile.pages()[0]);
  await open.visit(site.page(APP));
  await savePreset(open, 'Sale');
  const secret = new Tester('toolbar', await openPrivateWindow(profile));
  await secret.visit(`${site.origin}/?private`);
  await savePreset(secret, 'Private');
  await expect(secret.button('Load Private')).toBeVisible();
  await expect(secret.button('Load Sale')).toHaveCount(0);
  expect(await keptFor(open, site)).toEqual(['Sale']);
  await profile.close();
});
