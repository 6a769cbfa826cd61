import { setOverrides } from 'flaglet/playwright';
import { chromiumOptions } from '../support/launch.js';
import { startSite } from '../support/site.js';
import { test as base, errorsOf, expect } from '../support/test.js';

const OVERRIDES = [
  { source: 'localStorage:flags', path: ['promo'], value: true },
  { source: 'window:__ENV', path: ['CHAT'], value: 'on' },
];

const APP = `<script>
  window.__ENV = { CHAT: 'off' };
  try {
    localStorage.flags ??= '{"promo":false}';
    result = [JSON.parse(localStorage.getItem('flags')).promo, __ENV.CHAT, Object.keys(localStorage).length];
  } catch {
    result = 'no storage';
  }
</script>`;
const OVERRIDDEN = [true, 'on', 2];
const UNTOUCHED = [false, 'off', 1];

const test = base.extend({
  /** A second origin, with the same app. */
  async other({ site }, use) {
    const other = await startSite();
    for (const one of [site, other]) one.page(APP, { path: '/app' });
    await use(other);
    other.close();
  },
});

// The headless shell denies no frame its storage.
test.use({ launchOptions: chromiumOptions() });

/** Loads a page of `top` with a frame of each site, and gives what the app saw in each. */
async function visit(page, top, framed) {
  const frames = framed.map(
    ({ origin }, index) => `<iframe name="${index}" src="${origin}/app"></iframe>`,
  );
  await page.goto(top.page(APP + frames.join('')));
  const windows = [page, ...framed.map((_, index) => page.frame(String(index)))];
  return Promise.all(windows.map((one) => one.evaluate('result')));
}

test('by default it keeps out of other origins’ frames', async ({ page, site, other }) => {
  const errors = errorsOf(page);
  await setOverrides(page, OVERRIDES);
  expect(await visit(page, site, [site, other])).toEqual([OVERRIDDEN, OVERRIDDEN, UNTOUCHED]);
  expect(errors).toEqual([]);
});

/** Another site as well as another origin. Playwright's Chromium denies its frames storage. */
const asThirdParty = (url) => url.replace('127.0.0.1', 'localhost');

test('it throws in no frame that is denied storage', async ({ page, site, other }) => {
  const errors = errorsOf(page);
  await setOverrides(page, OVERRIDES);
  await page.goto(
    site.page(`<iframe src="${asThirdParty(other.origin)}/app"></iframe>
      <iframe sandbox="allow-scripts" src="/app"></iframe>`),
  );
  const [, ...frames] = page.frames();
  expect(frames).toHaveLength(2);
  for (const frame of frames) {
    expect(await frame.evaluate('[result, __ENV.CHAT]')).toEqual(['no storage', 'off']);
  }
  expect(errors).toEqual([]);
});

test('a named frame that is denied storage gets those that need none', async ({
  page,
  site,
  other,
}) => {
  const errors = errorsOf(page);
  const origin = asThirdParty(other.origin);
  other.json('/config.json', { pageSize: 20 });
  const response = { source: 'response:/config.json', path: ['pageSize'], value: 50 };
  await setOverrides(page, [...OVERRIDES, response], { origin });
  const [warning] = await Promise.all([
    page.waitForEvent('console', (message) => message.type() === 'warning'),
    page.goto(site.page(`<iframe src="${origin}/app"></iframe>`)),
  ]);
  expect(warning.text()).toContain(`cannot override localStorage:flags in ${origin}`);
  const read = `fetch('/config.json').then(async (got) => [result, __ENV.CHAT, await got.json()])`;
  expect(await page.frames()[1].evaluate(read)).toEqual(['no storage', 'on', { pageSize: 50 }]);
  expect(errors).toEqual([]);
});

test('a frame gets them though the top page has its own `origin`', async ({ page, site }) => {
  const frame = site.page('<script>window.__ENV = { CHAT: "off" }</script>', { path: '/frame' });
  await setOverrides(page, OVERRIDES);
  await page.goto(site.page(`<script>var origin = 'LHR'</script><iframe src="${frame}"></iframe>`));
  expect(await page.frames()[1].evaluate('__ENV.CHAT')).toBe('on');
});

for (const [form, toOption] of Object.entries({
  'an origin': (origin) => origin,
  'a page’s address': (origin) => `${origin.toUpperCase()}/shop?a=1`,
  'a URL': (origin) => new URL(origin),
  'a list': (origin) => ['https://shop.test', new URL(origin)],
})) {
  test(`${form} confines it, framed or not`, async ({ context, page, site, other }) => {
    await setOverrides(context, OVERRIDES, { origin: toOption(other.origin) });
    expect(await visit(page, site, [site, other])).toEqual([UNTOUCHED, UNTOUCHED, OVERRIDDEN]);
    expect(await visit(page, other, [site])).toEqual([OVERRIDDEN, UNTOUCHED]);
  });
}

test('every origin in a list gets them', async ({ page, site, other }) => {
  await setOverrides(page, OVERRIDES, { origin: [site.origin, other.origin] });
  expect(await visit(page, site, [other])).toEqual([OVERRIDDEN, OVERRIDDEN]);
});

test('what is no origin is refused by name', async ({ page }) => {
  const set = (options) => setOverrides(page, OVERRIDES, options);
  const texts = ['localhost:3000', 'shop.test', '/shop', '', 'https://*.shop.test', 'file:///a'];
  for (const origin of [...texts, null, 3000, /shop/]) {
    await expect(set({ origin })).rejects.toThrow(`"${origin}" is not an origin`);
  }
  await expect(set({ origin: ['https://shop.test', 'x'] })).rejects.toThrow('"x" is not an origin');
  await expect(set({ origin: [] })).rejects.toThrow('The list of origins is empty');
  for (const options of ['https://shop.test', { origins: ['https://shop.test'] }, null]) {
    await expect(set(options)).rejects.toThrow('The options are not of the form { origin:');
  }
});
