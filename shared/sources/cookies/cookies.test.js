import { expect, test } from 'vitest';
import { domSite } from '../../testing/dom-page.js';

const OFF = encodeURIComponent('{"promo":false}');
const ON = encodeURIComponent('{"promo":true}');

function siteWith(cookie, origin) {
  const site = domSite(origin);
  site.setCookie(cookie);
  return site;
}
const valuesIn = (site) => site.cookies().map(({ value }) => value);

test.each(['search%2Cchat', 'search%3Bchat', 'search:v2%2cchat', 'search,chat'])(
  '%s comes back as it was spelled, after an override that leaves one name',
  async (own) => {
    const site = siteWith(`features=${own}`);
    await (await site.load()).apply({ [own.match(/[\w:]+/)[0]]: false });
    const { win, session } = await site.load();
    expect(valuesIn(site)).toEqual(['chat']);
    await session.resetAll();
    expect([valuesIn(site), { ...win.localStorage }]).toEqual([[own], {}]);
  },
);

test('a record with no spelling, as release 0.3 wrote, still gives back a semicolon', async () => {
  const site = siteWith('features=search%3Bchat');
  const { win, session, apply } = await site.load();
  await apply({ search: false });
  const { spellings, ...record } = JSON.parse(win.localStorage['flaglet:overrides']);
  win.localStorage['flaglet:overrides'] = JSON.stringify(record);
  await session.resetAll();
  expect(valuesIn(site)).toEqual(['search%3Bchat']);
});

test('a reset from another path keeps what the app has written to the cookie since', async () => {
  const site = siteWith(`flags=${OFF};path=/shop`);
  const { win, apply } = await site.load('/shop/cart', { hasHook: true });
  await apply({ promo: true });
  win.document.cookie = 'flags={"promo":true,"chat":true};path=/shop';
  await (await site.load('/', { hasHook: true })).session.resetAll();
  expect(valuesIn(site)).toEqual(['{"promo":false,"chat":true}']);
});

test('a reset does not bring back a cookie that is gone', async () => {
  const site = siteWith(`flags=${OFF};path=/shop`);
  const { session, apply } = await site.load('/shop/cart');
  await apply({ promo: true });
  expect(valuesIn(site)).toEqual([ON]);
  site.clearCookies();
  await session.resetAll();
  expect(site.cookies()).toEqual([]);
});

test('a value that the browser would cut is refused, and the cookie stays whole', async () => {
  const site = siteWith('flags=on;path=/shop');
  const { win, apply } = await site.load('/shop/cart');
  await expect(apply({ flags: 'off ' })).rejects.toThrow(
    /a space at either end. Nothing was changed/,
  );
  expect([valuesIn(site), { ...win.localStorage }]).toEqual([['on'], {}]);
});

test('the hook keeps an override in a cookie that the app sets again, and leaves a look-alike alone', async () => {
  const site = domSite();
  const html = `<script>
    document.cookie = 'flags=${OFF}';
    document.cookie = 'consent=${OFF}';
    got = document.cookie;
  </script>`;
  await (await site.load('/', { html })).apply({ promo: true });
  const { win, statusOf } = await site.load('/', { html, hasHook: true });
  expect([win.got, await statusOf('promo')]).toEqual([`flags=${ON}; consent=${OFF}`, 'In effect']);
});
