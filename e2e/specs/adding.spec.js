import { expect, inShells, test } from '../support/test.js';

const SHAPES = {
  '{"x":true}': '{"x":true,"y":true}',
  '{"x":1}': '{"x":1,"y":1}',
  '[{"name":"x","active":true}]': '[{"name":"x","active":true},{"name":"y","active":true}]',
  '["x"]': '["x","y"]',
  x: 'x,y',
  'x=1': 'x=1,y=1',
};

test('each shape is shown before a name is typed', async ({ tester, site }) => {
  await tester.visit(site.page(''));
  await tester.openMenu('Add a flag');
  await expect(tester.ui.getByLabel('Text to write').getByRole('option')).toHaveText(
    Object.keys(SHAPES).map((shape) => shape.replace('x', 'name')),
  );
});

for (const [first, second] of Object.entries(SHAPES)) {
  test(`an absent entry can start as ${first}`, async ({ tester, site }) => {
    await tester.visit(site.page(''));
    await tester.openMenu('Add a flag');
    await tester.field('Flag name').fill('x');
    await tester.ui.getByLabel('Text to write').selectOption({ label: first });
    await tester.button('Add flag').click();
    await tester.apply();
    expect(await tester.appStorage()).toEqual({ flags: first });
    await expect(tester.switch('x')).toBeChecked();
    await tester.addFlag('y');
    await tester.apply();
    expect(await tester.appStorage()).toEqual({ flags: second });
    await tester.resetAll();
    expect(await tester.storage()).toEqual({});
  });
}

test('real collections and sibling keys come before config and absent entries', async ({
  tester,
  site,
}) => {
  await tester.visit(site.page('<script>__ENV = {API: "/v1"}</script>'), {
    'feature:promo': 'on',
    toggles: 'a=1,b=0',
  });
  await tester.openMenu('Add a flag');
  await expect(tester.ui.getByLabel('Add to').getByRole('option')).toHaveText([
    'localStorage, a key feature:…',
    'localStorage toggles',
    'window.__ENV',
    'localStorage flags',
  ]);
  await tester.search().fill('chat');
  await tester.button('Add chat').click();
  await tester.apply();
  expect(await tester.appStorage()).toMatchObject({ 'feature:chat': 'on' });
  await tester.resetAll();
  expect(await tester.storage()).toEqual({ 'feature:promo': 'on', toggles: 'a=1,b=0' });
});

inShells(['toolbar'], () => {
  test('while watching, the keys that the app asks for are offered', async ({ tester, site }) => {
    const app = `result = ['feature:beta', 'devFlags', 'token'].map((key) => localStorage.getItem(key))`;
    await tester.visit(site.page(`<script>${app}</script>`));
    await tester.watchRequests();
    await expect(tester.ui).toContainText(
      'The app asked for localStorage feature:beta, localStorage devFlags and',
    );
    await tester.row('feature:beta').getByRole('button', { name: 'true' }).click();
    await tester.addFlag('promo');
    await tester.applyAndReload();
    expect(await tester.page.evaluate('result')).toEqual(['true', '{"promo":true}', null]);
    await expect(tester.ui.getByText('In effect.')).toHaveCount(2);
  });
});

test('Add source suggests names, and says why a function or an element will not do', async ({
  tester,
  site,
}) => {
  await tester.visit(
    site.page(
      '<p id="banner"></p><script>shopOptions = {dark: false}; function getOptions() {}</script>',
    ),
  );
  await tester.openMenu('Add a flag');
  await tester.ui.getByLabel('Kind of source').selectOption('window');
  for (const [name, reason] of [
    ['getOptions', 'is a function'],
    ['banner', 'is an element'],
  ]) {
    await tester.field('Key or global name').fill(name);
    await tester.button('Add source').click();
    await expect(tester.status()).toContainText(`window.${name} ${reason}`);
  }
  await tester.field('Key or global name').fill('optio');
  await tester.button('window.shopOptions').click();
  await expect(tester.switch('dark')).toBeVisible();
});
