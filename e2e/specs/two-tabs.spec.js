import { expect, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

test.use({ shell: 'toolbar' });

const SESSION_APP = `<script>
  sessionStorage.getItem('flags') ?? sessionStorage.setItem('flags', JSON.stringify({ layout: location.hash || 'grid' , promo: false }));
  result = JSON.parse(sessionStorage.getItem('flags')).layout;
</script>`;

async function overrideInBoth(tester, site) {
  await tester.visit(site.page(SESSION_APP));
  await tester.set({ layout: 'list' });
  await tester.apply();
  const second = new Tester('toolbar', await tester.page.context().newPage());
  await second.visit(`${site.origin}/#cards`);
  expect(await second.page.evaluate('result')).toBe('list');
  return second;
}

test('a reset in one tab takes an override out of another’s sessionStorage', async ({
  tester,
  site,
}) => {
  const second = await overrideInBoth(tester, site);
  await expect(second.row('layout')).toContainText('App value: #cards');
  await tester.page.bringToFront();
  await tester.resetAll();
  await expect
    .poll(() => second.storage('sessionStorage'))
    .toEqual({ flags: '{"layout":"#cards","promo":false}' });
});

test('a tab that was away still marks it, and its own Reset all removes it', async ({
  tester,
  site,
}) => {
  const second = await overrideInBoth(tester, site);
  await second.page.goto('about:blank');
  await tester.page.bringToFront();
  await tester.resetAll();
  await second.page.bringToFront();
  await second.visit(`${site.origin}/#again`);
  await expect(second.row('layout')).toContainText('App value: #cards');
  await second.resetAll();
  expect(await second.page.evaluate('result')).toBe('#cards');
});

test('a tab that is busy through a reset brings nothing back', async ({ tester, site }) => {
  const url = site.page('');
  await tester.visit(url, { featureFlags: '{"layout":"grid"}' });
  await tester.set({ layout: 'list' });
  await tester.apply();
  const busy = await tester.page.context().newPage();
  await busy.goto(`${url}#busy`);
  const held = new Promise((resolve) => site.route('/hold', (_, response) => resolve(response)));
  // It hears nothing of other tabs until the request is answered.
  const work = busy.evaluate(() => {
    const request = new XMLHttpRequest();
    request.open('GET', '/hold', false);
    request.send();
    localStorage.setItem('featureFlags', '{"layout":"cards"}');
  });
  const response = await held;
  await tester.page.bringToFront();
  await tester.resetAll();
  response.end();
  await work;
  await expect.poll(tester.storage).toEqual({ featureFlags: '{"layout":"cards"}' });
});

const SIGN_OUTS = {
  'no sign-out': '',
  'a sign-out by removeItem':
    'for (const key of Object.keys(localStorage)) localStorage.removeItem(key)',
  'a sign-out by clear': 'localStorage.clear()',
};

for (const [name, signOut] of Object.entries(SIGN_OUTS)) {
  test(`with a second tab open, Reset all gives the app’s newest value after ${name}`, async ({
    tester,
    site,
  }) => {
    // Each load saves the entry, as a persisted store does.
    const url = site.page(`<script>
      localStorage.setItem('flags', localStorage.getItem('flags') ?? '{"promo":false,"layout":"own0"}');
      heard = new Promise((done) => addEventListener('storage', ({ key }) => key === 'ping' && done()));
    </script>`);
    await tester.visit(url);
    const second = await tester.page.context().newPage();
    for (let round = 1; round <= 4; round++) {
      await tester.page.bringToFront();
      await tester.set({ layout: 'list' });
      await tester.applyAndReload();
      await second.goto(`${url}?round=${round}`);
      await tester.page.evaluate(
        `${signOut}; localStorage.setItem('flags', '{"promo":false,"layout":"own${round}"}')`,
      );
      await tester.page.bringToFront();
      await tester.resetAll();
      await tester.page.evaluate(`localStorage.setItem('ping', ${round})`);
      await second.evaluate('heard');
      // Leaving makes the second tab do whatever it has put off.
      await second.goto('about:blank');
      expect((await tester.storage()).flags).toBe(`{"promo":false,"layout":"own${round}"}`);
    }
  });
}

test('after Reset all and Stay at a leave prompt, the next override holds', async ({
  tester,
  site,
}) => {
  const { page } = tester;
  await tester.visit(site.page(''), { flags: '{"promo":false}' });
  await tester.set({ promo: true });
  await tester.applyAndReload();
  await page.evaluate(() =>
    addEventListener('beforeunload', (event) => event.preventDefault(), { once: true }),
  );
  const stayed = page.waitForEvent('dialog').then((prompt) => prompt.dismiss());
  await tester.button('Reset all').click({ noWaitAfter: true });
  await stayed;
  await expect(tester.switch('promo')).not.toBeChecked();
  await tester.set({ promo: true });
  await tester.apply();
  await page.goto(site.page('', { path: '/next' }));
  expect((await tester.storage()).flags).toBe('{"promo":true}');
});
