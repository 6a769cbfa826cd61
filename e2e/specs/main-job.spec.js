import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../support/bundle.js';
import { E2E } from '../support/paths.js';
import { run } from '../support/process.js';
import { activeFlags, FLAGS } from '../support/samples.js';
import { expect, inEveryEdition, test } from '../support/test.js';

async function reactApp(site) {
  site.script('/app.js', await bundle('apps/plain-react.jsx'));
  return site.page('<main></main><script src="/app.js"></script>');
}

inEveryEdition(() => {
  test('flips the flags of a React app with no Flaglet code', async ({ tester, site }) => {
    const heading = tester.page.getByRole('heading', { level: 1 });
    await tester.visit(await reactApp(site), { token: 'abc' });
    const before = await tester.storage();
    await expect(heading).toHaveText('Shop and chat');

    await tester.set({ promo: true, chat: false });
    await expect(tester.row('promo')).toContainText('Staged: true, was false');
    expect(await tester.storage()).toEqual(before);
    await tester.applyAndReload();
    await expect(heading).toHaveText('Shop with promo');
    await expect(tester.row('chat')).toContainText(
      tester.hasHook ? 'In effect. App value: true' : 'without the hook. App value: true',
    );

    await tester.button('Reset chat').click();
    await tester.applyAndReload();
    await expect(heading).toHaveText('Shop with promo and chat');
    await tester.resetAll();
    expect(await tester.storage()).toEqual(before);
    expect(await tester.page.context().cookies()).toEqual([]);
  });

  test('searches names and descriptions, and filters by override', async ({ tester, site }) => {
    const switches = () => tester.ui.getByRole('switch');
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.search().fill('BUBBLE');
    await expect(switches()).toHaveAccessibleName('chat');
    await tester.search().fill('nothing');
    await expect(tester.ui).toContainText('No flags match');
    await tester.search().fill('');
    await tester.set({ maps: true });
    await tester.apply();
    await tester.button('Overridden 1').click();
    await expect(switches()).toHaveAccessibleName('maps');
  });

  test('re-seeds the flags entry alone, after a confirmation', async ({ tester, site }) => {
    await tester.visit(await reactApp(site), {
      flags: '[{"name":"old","active":true}]',
      token: 'abc',
    });
    await tester.set({ old: false });
    await tester.apply();
    await tester.openMenu('Re-seed');
    await tester.button('Re-seed flags').click();
    expect((await tester.storage()).flags).toContain('old');
    await tester.load(() => tester.button('Remove and reload').click());
    expect(await activeFlags(tester)).toEqual(['chat']);
    expect(Object.keys(await tester.storage()).sort()).toEqual(['flags', 'token']);
  });

  test('follows the page, and keeps what it wrote after the list was drawn', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: '{"promo":false}' });
    await tester.set({ promo: true });
    await tester.page.evaluate(() =>
      localStorage.setItem('flags', '{"fresh":true, "promo":false}'),
    );
    await tester.apply();
    await expect(tester.switch('fresh')).toBeChecked();
    await tester.page.evaluate(() =>
      localStorage.setItem('flags', '{"fresh":false, "promo":true}'),
    );
    await expect(tester.switch('fresh')).not.toBeChecked();
    await tester.resetAll();
    expect(await tester.storage()).toEqual({ flags: '{"fresh":false, "promo":false}' });
  });

  test('leaves a newer record untouched, and says so', async ({ tester, site }) => {
    const before = { flags: FLAGS, 'flaglet:overrides': '{"version":99,"later":true}' };
    await tester.visit(site.page(''), before);
    await expect(tester.ui.getByRole('alert')).toContainText('from a newer Flaglet');
    await tester.set({ promo: true });
    for (const action of ['Apply', 'Reset all']) {
      await tester.button(action).click();
      await expect(tester.status()).toContainText('Nothing was changed');
    }
    expect(await tester.storage()).toEqual(before);
  });

  test('overrides the real output of react-env', async ({ tester, site }, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    const cli = join(E2E, 'node_modules/.bin/react-env');
    await run(cli, ['--dest', '.'], {
      cwd: outputDir,
      env: { ...process.env, REACT_APP_PROMO: 'FALSE' },
    });
    site.script('/__ENV.js', readFileSync(join(outputDir, '__ENV.js')));
    await tester.visit(
      site.page('<script src="/__ENV.js"></script><script>result = __ENV.REACT_APP_PROMO</script>'),
    );
    await tester.set({ REACT_APP_PROMO: true });
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toBe('TRUE');
  });
});

test('import "flaglet/early" makes an override last', async ({ tester, site }) => {
  site.script('/app.js', await bundle('apps/early-import.js'));
  await tester.visit(
    site.page(
      '<script>var __ENV = Object.freeze({PROMO: "0"})</script><script src="/app.js"></script>',
    ),
  );
  await tester.set({ PROMO: true });
  await expect(tester.ui).toContainText('Lasts on this site until you reset it');
  await tester.applyAndReload();
  expect(await tester.page.evaluate('result')).toBe('1');
  await expect(tester.row('PROMO')).toContainText('In effect');
});

test('with no hook, it says how long an override lasts and when it has lapsed', async ({
  tester,
  site,
}) => {
  await tester.visit(site.page('<script>__ENV = {PROMO: "0"}; result = __ENV.PROMO</script>'));
  await tester.set({ PROMO: true });
  await expect(tester.ui).toContainText('for as long as the first tab stays open');
  await tester.applyInNewTab();
  tester.page = tester.opener;
  await tester.reload();
  await expect(tester.row('PROMO')).toContainText(/Not in effect: .*Apply in new tab/);
  await tester.applyInNewTab();
  expect(await tester.page.evaluate('result')).toBe('1');
});

test('the new tab keeps its hook through a redirect', async ({ tester, site }) => {
  await tester.visit(site.page('<script>__ENV = {PROMO: "0"}</script>'));
  site.page('<script>__ENV = {PROMO: "0"}; result = __ENV.PROMO</script>', { path: '/home' });
  site.route('/', (_request, response) => response.writeHead(302, { location: '/home' }).end());
  await tester.set({ PROMO: true });
  await tester.applyInNewTab();
  expect(await tester.page.evaluate('result')).toBe('1');
});

test('Reset all is the way out of a damaged record', async ({ tester, site }) => {
  await tester.visit(site.page(''), { flags: FLAGS, 'flaglet:overrides': '{"version":1,"overr' });
  await expect(tester.ui.getByRole('alert')).toContainText('flaglet:overrides is damaged');
  await tester.resetAll();
  expect(await tester.storage()).toEqual({ flags: FLAGS });
});
