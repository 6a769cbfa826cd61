import { expect, inShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const OFF = encodeURIComponent('{"promo":false}');
const ON = encodeURIComponent('{"promo":true}');

inShells(['bookmarklet', 'panel'], () => {
  test('a cookie keeps its path, domain and lifetime, and has no twin', async ({
    tester,
    site,
  }) => {
    const context = tester.page.context();
    const expires = Math.floor(Date.now() / 1000) + 86_400;
    await context.addCookies([
      {
        name: 'flags',
        value: OFF,
        domain: '.shop.localhost',
        path: '/app',
        expires,
        sameSite: 'Strict',
      },
    ]);
    const [before] = await context.cookies();
    await tester.visit(
      site.page('', { path: '/app/cart' }).replace('127.0.0.1', 'www.shop.localhost'),
    );
    await tester.set({ promo: true });
    await tester.applyAndReload();
    expect(await context.cookies()).toEqual([
      { ...before, value: ON, expires: expect.closeTo(expires, -1) },
    ]);
    await tester.resetAll();
    expect(await context.cookies()).toEqual([{ ...before, expires: expect.closeTo(expires, -1) }]);
  });
});

test('with no cookieStore, its path and domain are found by trial', async ({ tester, site }) => {
  const context = tester.page.context();
  await context.addCookies([
    { name: 'flags', value: OFF, domain: '.shop.localhost', path: '/app' },
  ]);
  const hide = `<script>Object.defineProperty(window, 'cookieStore', { value: undefined })</script>`;
  await tester.visit(
    site.page(hide, { path: '/app/cart/1' }).replace('127.0.0.1', 'www.shop.localhost'),
  );
  await tester.set({ promo: true });
  await tester.apply();
  expect(await context.cookies()).toMatchObject([
    { value: ON, domain: '.shop.localhost', path: '/app' },
  ]);
});

test('a cookie that the server sets on every load is reported, also when the hook mends it for scripts', async ({
  tester,
  site,
}) => {
  const headers = { 'set-cookie': `flags=${OFF}` };
  await tester.visit(site.page('<script>result = document.cookie</script>', { headers }));
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await expect(tester.row('promo')).toContainText(/Not in effect: .*Apply in new tab/);
  await tester.applyInNewTab();
  expect(await tester.page.evaluate('result')).toBe(`flags=${ON}`);
  await expect(tester.row('promo')).toContainText('only the page’s scripts get the override');
});

const shopCookie = (value = OFF) => ({
  name: 'flags',
  value,
  domain: '127.0.0.1',
  path: '/shop',
  expires: Math.floor(Date.now() / 1000) + 86_400,
  sameSite: 'Strict',
});

inShells(['bookmarklet', 'toolbar'], () => {
  test('Reset all reaches a cookie under another path', async ({ tester, site }) => {
    const context = tester.page.context();
    await context.addCookies([shopCookie()]);
    const [before] = await context.cookies();
    await tester.visit(site.page('', { path: '/shop/cart' }));
    await tester.set({ promo: true });
    await tester.apply();
    await tester.visit(site.page(''));
    await tester.resetAll();
    expect(await context.cookies()).toEqual([
      { ...before, expires: expect.closeTo(before.expires, -1) },
    ]);
    expect(await tester.storage()).toEqual({});
  });
});

for (const [name, head] of [
  ['with cookieStore', ''],
  [
    'without it',
    `<script>Object.defineProperty(window, 'cookieStore', { value: undefined })</script>`,
  ],
]) {
  test(`a rewrite over HTTPS adds no Secure, ${name}`, async ({ page }) => {
    await page.route('https://shop.test/', (route) =>
      route.fulfill({ contentType: 'text/html', body: head }),
    );
    await page
      .context()
      .addCookies([{ name: 'flags', value: OFF, domain: 'shop.test', path: '/' }]);
    const tester = new Tester('bookmarklet', page);
    await tester.visit('https://shop.test/');
    await tester.set({ promo: true });
    await tester.apply();
    expect(await page.context().cookies()).toMatchObject([{ value: ON, secure: false }]);
  });
}
