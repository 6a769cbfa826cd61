// With the bookmarklet alone, the first tab hooks every load of the tab that it opened.
import { overlayOf } from '../support/chromium.js';
import { click, clickForNewTab, launchFirefox, openOverlay } from '../support/firefox.js';
import { startSite } from '../support/site.js';
import { expect, inShells, test } from '../support/test.js';

const APP = '<script>__ENV = Object.freeze({PROMO: "0"}); result = __ENV.PROMO</script>';

/** Gives what the app's first script got in each load: by reload, link and redirect in turn. */
async function loadFiftyTimes(site, tab, navigate) {
  site.page(APP, { path: '/next' });
  site.route('/moved', (_, response) => response.writeHead(302, { location: '/' }).end());
  const ways = ['location.reload()', 'location.assign("/next")', 'location.assign("/moved")'];
  const results = [];
  for (let load = 0; load < 50; load++) {
    await Promise.all([
      navigate(),
      tab.evaluate(`void setTimeout(() => ${ways[load % ways.length]})`),
    ]);
    results.push(await tab.evaluate('result'));
  }
  return results;
}

async function inNewTab(tester, url) {
  tester.page = await tester.page.context().newPage();
  await tester.visit(url);
  await tester.set({ PROMO: true });
  await tester.applyInNewTab();
}

inShells(['compact', 'bookmarklet'], () => {
  test('an override holds through 50 loads and a sign-in at another site', async ({
    tester,
    site,
  }) => {
    await inNewTab(tester, site.page(APP));
    const { page, opener } = tester;
    await expect(opener).toHaveTitle('Keep open: App');
    await expect(overlayOf(opener)).toContainText('Keep this tab open');
    expect(await loadFiftyTimes(site, page, () => page.waitForEvent('load'))).toEqual(
      Array(50).fill('1'),
    );

    const provider = await startSite();
    const signIn = provider
      .page(`<a href="${site.origin}">Sign in</a>`)
      .replace('127.0.0.1', 'localhost');
    await page.evaluate((url) => location.assign(url), signIn);
    await Promise.all([page.waitForURL(site.origin), page.getByRole('link').click()]);
    expect(await page.evaluate('result')).toBe('1');
    provider.close();

    await tester.open();
    await expect(tester.row('PROMO')).toContainText('In effect');
    await tester.set({ PROMO: false });
    await tester.applyAndReload();
    expect(await page.evaluate('result')).toBe('0');
    await page.close();
    await expect(opener).toHaveTitle('App');
    await expect(overlayOf(opener)).not.toContainText('Keep this tab open');
  });

  test('says when the first tab is gone, and a new tab mends it', async ({ tester, site }) => {
    await inNewTab(tester, site.page(APP));
    await tester.opener.close();
    await tester.reload();
    await expect(tester.row('PROMO')).toContainText(
      /Not in effect: the first tab was closed.*Apply in new tab/,
    );
    await tester.applyInNewTab();
    expect(await tester.page.evaluate('result')).toBe('1');
  });
});

test('says when the first tab has left its page', async ({ tester, site }) => {
  await inNewTab(tester, site.page(APP));
  await tester.opener.reload();
  await tester.reload();
  await expect(tester.row('PROMO')).toContainText(/Not in effect: the first tab .* left its page/);
});

test('where the site refuses the tie, the remedy is not another new tab', async ({
  tester,
  site,
}) => {
  const headers = { 'cross-origin-opener-policy': 'noopener-allow-popups' };
  tester.page = await tester.page.context().newPage();
  await tester.visit(site.page(APP, { headers }));
  await tester.set({ PROMO: true });
  await tester.load(() => tester.button('Apply in new tab').click(), 'tab');
  await expect(tester.row('PROMO')).toContainText(
    /Not in effect: this site lets no other tab.*extension/,
  );
  await expect(tester.ui).not.toContainText('new tab');
});

test('says when the hook came after the app, and a reload mends it', async ({ tester, site }) => {
  await inNewTab(tester, site.page(APP));
  // The first tab misses its turn after a minute, as it may during a long sign-in.
  await tester.opener.evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      window.resume = () =>
        Object.assign(MessagePort.prototype, { postMessage }).postMessage.call(this, message);
    };
  });
  await tester.page.reload();
  await tester.opener.evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 60_000;
    resume();
  });
  await tester.open();
  await expect(tester.row('PROMO')).toContainText(/Not in effect: the hook came too late.*Reload/);
  await tester.applyAndReload();
  expect(await tester.page.evaluate('result')).toBe('1');
});

test('a bisect takes its answers in the new tab only', async ({ tester, site }) => {
  tester.page = await tester.page.context().newPage();
  await tester.visit(
    site.page('<script>__ENV = {PROMO: "0", CHAT: "0"}; result = __ENV.CHAT</script>'),
  );
  await tester.openMenu('Bisect');
  await tester.load(() => tester.button('Every flag on').click(), 'tab');
  const first = overlayOf(tester.opener);
  await expect(first).toContainText('Answer in the new tab');
  await expect(first.getByRole('button', { name: 'Good' })).toHaveCount(0);
  await tester.answerBisect(() => tester.page.evaluate('result === "1"'));
  await expect(tester.ui).toContainText('CHAT breaks the page');
});

test('the first tab runs nothing while it waits', async ({ tester, site }) => {
  await inNewTab(tester, site.page(APP));
  await overlayOf(tester.opener).getByRole('button', { name: 'Close' }).click();
  await tester.opener.evaluate(() => {
    window.calls = 0;
    const count = { apply: (native, self, args) => ++calls && Reflect.apply(native, self, args) };
    MessagePort.prototype.postMessage = new Proxy(MessagePort.prototype.postMessage, count);
    Atomics.waitAsync = new Proxy(Atomics.waitAsync, count);
  });
  await tester.page.evaluate('__ENV = {PROMO: "0", LATER: "1"}');
  await expect(tester.switch('LATER')).toBeVisible();
  expect(await tester.opener.evaluate('calls')).toBe(0);
});

test('in Firefox, an override holds through 50 loads, and closing either tab hangs nothing', async ({
  site,
}) => {
  test.setTimeout(120_000);
  const firefox = await launchFirefox();
  try {
    const first = await firefox.newPage();
    await first.goto(site.page(APP));
    await openOverlay(first);
    await click(first, 'PROMO');
    const tab = await clickForNewTab(first, 'Apply in new tab');
    expect(await loadFiftyTimes(site, tab, () => tab.waitForNavigation())).toEqual(
      Array(50).fill('1'),
    );
    await tab.close();
    await expect.poll(() => first.title()).toBe('App');

    const second = await clickForNewTab(first, 'Apply in new tab');
    await first.close();
    await second.reload();
    expect(await second.evaluate('result')).toBe('0');
  } finally {
    await firefox.close();
  }
});
