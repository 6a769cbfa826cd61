import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, E2E } from '../support/paths.js';
import { run, startServer } from '../support/process.js';
import { errorsOf, expect, inBothShells, inShells, test } from '../support/test.js';

const NEXT = join(E2E, 'node_modules/next/dist/bin/next');
const apps = {};

async function startProductionBuild(name, env) {
  const cwd = join(E2E, 'apps', name);
  await run('node', [NEXT, 'build'], { cwd });
  const args = [NEXT, 'start', '--port', '0', '--hostname', 'localhost'];
  return startServer('node', args, { cwd, env: { ...process.env, ...env }, ready: 'Ready' });
}

test.beforeAll(async () => {
  test.setTimeout(300_000);
  const env = { NEXT_PUBLIC_PROMO: 'no', NEXT_PUBLIC_FEATURES: 'login,billing' };
  apps.env = await startProductionBuild('next-env', env);
  cpSync(join(DIST, 'overlay.js'), join(E2E, 'apps/next-server/public/overlay.js'));
  apps.server = await startProductionBuild('next-server', { STAGING: '1' });
});

test.afterAll(() => {
  for (const app of Object.values(apps)) app.stop();
});

const heading = (tester) => tester.page.getByRole('heading', { level: 1 });

inBothShells(() => {
  test('next-dynenv, with no Flaglet code in the app', async ({ tester }) => {
    await tester.visit(`${apps.env.url}/dynenv`, { token: 'abc' });
    await expect(heading(tester)).toHaveText('promo off, features login,billing');
    await tester.set({ NEXT_PUBLIC_PROMO: true, billing: false });
    await tester.addFlag('reports', 'true', 'window.__ENV › NEXT_PUBLIC_FEATURES');
    await tester.applyWithHook();
    await expect(heading(tester)).toHaveText('promo on, features login,reports');
    await expect(tester.switch('billing')).not.toBeChecked();
    await expect(tester.ui.getByText('In effect.')).toHaveCount(3);

    await tester.resetAll();
    await expect(heading(tester)).toHaveText('promo off, features login,billing');
    expect(await tester.storage()).toEqual({ token: 'abc' });
  });

  test('next-runtime-env', async ({ tester }) => {
    await tester.visit(`${apps.env.url}/runtime-env`);
    await tester.set({ NEXT_PUBLIC_PROMO: true });
    await tester.applyWithHook();
    await expect(heading(tester)).toHaveText('promo yes');
    await tester.resetAll();
    await expect(heading(tester)).toHaveText('promo no');
  });

  test('a Server Component, the middleware and a client component follow one toggle', async ({
    tester,
  }) => {
    const { page } = tester;
    const errors = errorsOf(page);
    const lines = page.locator('main p');
    await page.goto(`${apps.server.url}/beta`);
    await expect(heading(tester)).toHaveText('Waitlist');

    await tester.visit(apps.server.url);
    await expect(lines).toHaveText(['server 0', 'feature off', 'client false, promo false']);
    await tester.set({ beta: true, promo: true });
    await tester.applyAndReload();
    await expect(lines).toHaveText(['server 1', 'feature on', 'client true, promo true']);
    await expect(tester.row('beta')).toContainText('In effect. App value: 0');
    expect(await page.context().cookies()).toMatchObject([{ name: 'flaglet', sameSite: 'Lax' }]);

    await tester.visit(`${apps.server.url}/beta`);
    await expect(heading(tester)).toHaveText('Beta');
    await tester.resetAll();
    await expect(heading(tester)).toHaveText('Waitlist');
    expect(await page.context().cookies()).toEqual([]);
    expect(errors).toEqual([]);
  });
});

test('overrides too large for the cookie are refused whole', async ({ tester }) => {
  await tester.visit(apps.server.url);
  await tester.set({ motto: 'x'.repeat(5000), promo: true });
  const before = await tester.storage();
  await tester.button('Apply').click();
  await expect(tester.status()).toContainText('too large for a cookie');
  expect(await tester.storage()).toEqual(before);
  expect(await tester.page.context().cookies()).toEqual([]);
  // Staged edits outlast a load, and the next test of this app has the same tab.
  await tester.button('Discard').click();
});

inShells(['bookmarklet', 'toolbar'], () => {
  test('page props get one row, and Override everywhere holds in the next route’s too', async ({
    tester,
  }) => {
    await tester.visit(`${apps.env.url}/props`);
    await expect(heading(tester)).toHaveText('promo false');
    await expect(tester.ui.getByRole('listitem')).toHaveText([/promo/]);
    await tester.set({ promo: true });
    await tester.button('Options for promo').click();
    await tester.button('Override everywhere').click();
    await tester.applyWithHook();
    await expect(heading(tester)).toHaveText('promo true');
    await expect(tester.ui.getByRole('listitem')).toHaveText([/promo.*In effect/]);

    await tester.page.getByRole('link', { name: 'Orders' }).click();
    await expect(heading(tester)).toHaveText('orders, promo true');
    await expect(tester.ui.getByRole('listitem')).toHaveText([/promo.*In effect/]);
    await tester.resetAll();
    await expect(heading(tester)).toHaveText('orders, promo false');
  });
});

inShells(['bookmarklet', 'toolbar'], () => {
  test('Statsig’s own provider, whose flags come in the Server Components stream', async ({
    tester,
  }) => {
    await tester.visit(`${apps.server.url}/statsig`);
    await expect(heading(tester)).toHaveText('promo off');
    const statsig = () => tester.ui.getByRole('list', { name: 'Statsig' });
    await expect(statsig().getByRole('switch')).toHaveCount(13);
    await tester.search().fill('promo');
    await statsig().getByRole('switch').check();
    await tester.applyWithHook();
    await expect(heading(tester)).toHaveText('promo on');
    await expect(statsig()).toContainText('In effect. App value: false');
    await tester.resetAll();
    await expect(heading(tester)).toHaveText('promo off');
    expect(await tester.storage()).not.toHaveProperty('flaglet:overrides');
  });
});

test('Vercel’s Flags SDK gets no switch, and the reason', async ({ tester }) => {
  await tester.visit(`${apps.server.url}/vercel`);
  await expect(tester.ui).toContainText('Vercel’s Flags SDK: its flags are decided on the server');
  await expect(tester.ui).not.toContainText('flag-values');
});

test('overlay.js in the root layout hydrates cleanly, and sets a server’s flag', async ({
  browser,
}) => {
  const page = await browser.newPage({ extraHTTPHeaders: { 'x-overlay': '1' } });
  const errors = errorsOf(page);
  await page.goto(apps.server.url);
  const overlay = page.getByRole('dialog', { name: 'Flags' });
  await overlay.getByRole('button', { name: 'Expand' }).click();
  await overlay.getByRole('switch', { name: 'beta' }).check();
  await overlay.getByRole('button', { name: 'Apply and reload' }).click();
  await expect(overlay.getByRole('listitem').filter({ hasText: 'beta' })).toContainText(
    'In effect',
  );
  expect(errors).toEqual([]);
  await page.context().close();
});
