import { activeFlags, FLAGS, manyFlags } from '../support/samples.js';
import { expect, inBothShells, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

inBothShells(() => {
  test('presets are saved, outlast Reset all, and are loaded, renamed and deleted', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: FLAGS });
    await tester.set({ promo: true });
    await tester.apply();
    await tester.openMenu('Presets');
    for (const message of ['Saved <b>Sale.', 'Choose a name that no preset has yet.']) {
      await tester.field('Preset name').fill('<b>Sale');
      await tester.button('Save preset').click();
      await expect(tester.status()).toHaveText(message);
    }
    await tester.resetAll();

    await tester.search().fill('maps');
    await tester.set({ maps: true });
    await tester.apply();
    await tester.openMenu('Presets');
    await tester.button('Options for <b>Sale').click();
    await tester.field('Name of <b>Sale').fill('Spring');
    await tester.button('Rename').click();
    await tester.button('Load Spring').click();
    await tester.applyAndReload();
    expect(await activeFlags(tester)).toEqual(['promo', 'chat']);

    await tester.resetAll();
    await tester.openMenu('Presets');
    await tester.button('Options for Spring').click();
    await tester.button('Delete Spring').click();
    await expect(tester.button('Load Spring')).toHaveCount(0);
    await expect.poll(tester.storage).toEqual({ flags: FLAGS });
  });
});

inBothShells(() => {
  test('bulk edits cover what the filter shows, and Undo takes back an apply or a reset', async ({
    tester,
    site,
  }) => {
    async function bulk(query, action) {
      await tester.search().fill(query);
      await tester.openMenu();
      await tester.button(action).click();
      await tester.apply();
      return activeFlags(tester);
    }
    async function undo() {
      await tester.openMenu();
      await tester.load(() => tester.button('Undo').click());
      return activeFlags(tester);
    }
    await tester.visit(site.page(''), { flags: FLAGS });
    expect(await bulk('m', 'All on')).toEqual(['promo', 'chat', 'maps']);
    expect(await bulk('maps', 'Reset shown')).toEqual(['promo', 'chat']);
    expect(await bulk('', 'All off')).toEqual([]);
    expect(await undo()).toEqual(['promo', 'chat']);
    await tester.resetAll();
    expect(await undo()).toEqual(['promo', 'chat']);
  });
});

test('Undo spares another tab’s overrides, and what is staged', async ({ tester, site }) => {
  await tester.visit(site.page(''), { flags: manyFlags(3) });
  await tester.set({ 'flag-0': true });
  await tester.apply();
  const other = new Tester('bookmarklet', await tester.page.context().newPage());
  await other.visit(site.origin);
  await other.set({ 'flag-1': true });
  await other.apply();

  await tester.page.bringToFront();
  await tester.set({ 'flag-2': true });
  await tester.openMenu();
  await tester.load(() => tester.button('Undo').click());
  expect(JSON.parse((await tester.storage()).flags)).toEqual({
    'flag-0': false,
    'flag-1': true,
    'flag-2': false,
  });
  await expect(tester.row('flag-2')).toContainText('Staged');
});

test('Undo takes a step that names no flags, as earlier releases kept it, for all', async ({
  tester,
  site,
}) => {
  await tester.visit(site.page(''), { flags: FLAGS });
  await tester.set({ promo: true });
  await tester.apply();
  await tester.page.evaluate(() => {
    sessionStorage['flaglet:undo'] = '{"version":1,"sets":[{"name":"last","overrides":[]}]}';
  });
  await tester.reopen();
  await tester.openMenu();
  await tester.load(() => tester.button('Undo').click());
  expect(await tester.storage()).toEqual({ flags: FLAGS });
});

const answerAll = (tester, isBroken) =>
  tester.answerBisect(async () => isBroken(JSON.parse((await tester.storage()).flags)));

async function startBisect(tester, kind) {
  await tester.openMenu('Bisect');
  await tester.load(() => tester.button(kind).click());
}

inShells(['bookmarklet', 'toolbar'], () => {
  test('bisect names one flag of 128 in 7 steps and 1 to confirm', async ({ tester, site }) => {
    await tester.visit(site.page(''), { flags: manyFlags(128) });
    await tester.set({ 'flag-3': true });
    await tester.apply();
    const earlier = await tester.appStorage();
    await startBisect(tester, 'Every flag on');
    expect(await answerAll(tester, (flags) => flags['flag-77'])).toBe(8);
    await expect(tester.ui).toContainText('flag-77 breaks the page');
    expect(await tester.appStorage()).toEqual(earlier);
    await tester.button('Done').click();
    await expect(tester.button('Done')).toHaveCount(0);
    expect(Object.keys(await tester.storage()).sort()).toEqual(['flaglet:overrides', 'flags']);
  });
});

inBothShells(() => {
  test('bisect says when more than one flag is involved, and can be cancelled', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(''), { flags: manyFlags(5) });
    await tester.set({ 'flag-0': true, 'flag-2': true, 'flag-4': true });
    await tester.apply();
    const earlier = await tester.appStorage();
    await startBisect(tester, 'My overrides');
    await answerAll(tester, (flags) => flags['flag-0'] && flags['flag-4']);
    await expect(tester.ui).toContainText('More than one flag is involved');
    await tester.button('Done').click();

    await startBisect(tester, 'My overrides');
    expect(await tester.appStorage()).not.toEqual(earlier);
    await tester.load(() => tester.button('Cancel bisect').click());
    expect(await tester.appStorage()).toEqual(earlier);
    await expect(tester.button('Good')).toHaveCount(0);
  });
});

test('a bisect loses no staged edit', async ({ tester, site }) => {
  const refusal = 'Apply or discard the staged edits first.';
  await tester.visit(site.page(''), { flags: '{"promo":false,"size":20}' });
  await tester.set({ size: '99' });
  await tester.openMenu('Bisect');
  await tester.button('Every flag on').click();
  await expect(tester.status()).toHaveText(refusal);

  await startBisect(tester, 'My overrides');
  await tester.set({ promo: true });
  await tester.button('Good').click();
  await expect(tester.status()).toHaveText(refusal);
  await tester.button('Discard').click();
  await tester.load(() => tester.button('Cancel bisect').click());
  expect(await tester.appStorage()).toEqual({ flags: '{"promo":false,"size":99}' });
});
