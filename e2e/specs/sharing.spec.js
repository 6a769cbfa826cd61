import { readFileSync, writeFileSync } from 'node:fs';
import { activeFlags, FLAGS } from '../support/samples.js';
import { expect, inBothShells, test } from '../support/test.js';
import { Tester } from '../support/tester.js';

const APP = `<script>
  if (!localStorage.getItem('flags')) localStorage.setItem('flags', '${FLAGS}');
  __ENV = { API: '/v1', API_TOKEN: 'mine', FEATURES: 'login,billing', DARK: 'off' };
  result = { ...__ENV, route: location.hash.split('?')[0] };
</script>`;

const linkTo = (url, overrides, version = 1) =>
  `${url}#?flaglet=${Buffer.from(JSON.stringify({ version, overrides })).toString('base64url')}`;

async function importText(tester, text) {
  await tester.openMenu('Import');
  await tester.field('Text to import').fill(text);
  await tester.button('Import text').click();
}

async function importFile(tester, buffer) {
  await tester.openMenu('Import');
  await tester.ui
    .getByLabel('Import file')
    .setInputFiles({ name: 'flags', mimeType: 'text/plain', buffer });
}

async function exportFile(tester, path) {
  await tester.openMenu();
  const [download] = await Promise.all([
    tester.ui.page().waitForEvent('download'),
    tester.button('Export file').click(),
  ]);
  await download.saveAs(path);
  return path;
}

inBothShells(() => {
  test('a link copied in one profile is reviewed and applied in another', async ({
    tester,
    site,
    browser,
  }) => {
    await tester.visit(`${site.page(APP)}#/cart?step=2`);
    await tester.button('Show API_TOKEN').click();
    await tester.set({
      promo: true,
      billing: false,
      API: 'https://größe.test/v2',
      API_TOKEN: 'secret',
    });
    await tester.apply();
    const link = await tester.copy('Copy link');
    await expect(tester.status()).toHaveText('Copied 3 overrides. Left out 1 secret: API_TOKEN.');

    const receiver = new Tester('bookmarklet', await browser.newPage());
    await receiver.visit(link);
    expect(await receiver.storage()).toEqual({ flags: FLAGS });
    await expect(receiver.row('promo')).toContainText('Staged: true, was false');
    await expect(receiver.row('promo')).not.toContainText('URL');
    await expect(receiver.row('API')).toContainText('Sets a URL');
    await receiver.applyInNewTab();
    expect(await receiver.page.evaluate('result')).toEqual({
      API: 'https://größe.test/v2',
      API_TOKEN: 'mine',
      FEATURES: 'login',
      DARK: 'off',
      route: '#/cart',
    });
    expect(receiver.page.url()).toBe(`${site.origin}/#/cart?step=2`);
    await receiver.page.context().close();

    await tester.ui.getByLabel('Include secrets').check();
    await tester.copy('Copy link');
    await expect(tester.status()).toHaveText('Copied 4 overrides.');
  });

  test('a link and a report leave out the secrets beside the overrides, and say so', async ({
    tester,
    site,
  }) => {
    const config = `__ENV = { DB: ['a', { password: 'hunter2' }], SORT: [{ key: 'day' }], ALERTS: 'https://hooks.slack.com/T0/B0/x' }`;
    const url = site.page(`<script>${config}</script>`);
    await tester.visit(`${url}?access_token=abc&key=day#id_token=def&tab=2`);
    await expect(tester.field('SORT')).toHaveValue(JSON.stringify([{ key: 'day' }], null, 2));
    await expect(tester.field('ALERTS')).toHaveValue('••••••');
    await tester.button('Show DB').click();
    await tester.set({ DB: '[]' });

    expect(await tester.copy('Copy link')).toContain(`${url}?key=day#tab=2?flaglet=`);
    await expect(tester.status()).toHaveText(
      'Copied 1 override. Left out 2 secrets: access_token in the address, id_token in the address.',
    );
    expect(await tester.copy('Copy as Markdown')).toContain('| DB | \\[\\] | •••••• |');
    await expect(tester.status()).toContainText('Left out 1 secret: the app value of DB.');

    await tester.ui.getByLabel('Include secrets').check();
    expect(await tester.copy('Copy link')).toContain('access_token=abc');
    expect(await tester.copy('Copy as Markdown')).toContain('hunter2');
  });

  test('a link reaches only what the page offers', async ({ tester, site }) => {
    await tester.visit(
      linkTo(site.page(`${APP}<script>localStorage.token = 'abc'</script>`), [
        { source: 'localStorage:token', path: [], value: 'stolen' },
        { source: 'localStorage:other', path: ['a'], value: 1, parent: '{}' },
        { source: 'window:location', path: ['href'], value: 'x', parent: '{}' },
        { source: 'window:__ENV', path: ['__proto__'], json: '{"admin":true}', parent: '{}' },
        {
          source: 'window:__ENV',
          path: ['constructor', 'prototype', 'admin'],
          value: true,
          parent: '{}',
        },
        { source: 'window:__ENV', path: ['API'], json: '{"__pr\\u006fto__":{"admin":true}}' },
        { source: 'localStorage:flags', path: ['promo', 'description'], value: 'x' },
        { source: 'localStorage:flags', path: ['maps', 'active'], value: true },
      ]),
    );
    await expect(tester.status()).toContainText(
      /^1 change from the link.*Not on this page: token.*Refused: __proto__/,
    );
    await tester.applyAndReload();
    expect(await activeFlags(tester)).toEqual(['chat', 'maps']);
    expect(await tester.appStorage()).toEqual({ flags: expect.any(String), token: 'abc' });
    expect(await tester.page.evaluate('[({}).admin, __ENV.admin, __ENV.API]')).toEqual([
      undefined,
      undefined,
      '/v1',
    ]);
  });

  test('a link’s fetched flags are staged once the receiver watches requests', async ({
    tester,
    site,
  }) => {
    site.json('/config.json', { promo: false });
    const url = site.page(`<script>result = fetch('/config.json').then((r) => r.json())</script>`);
    await tester.visit(
      linkTo(url, [{ source: 'response:/config.json', path: ['promo'], value: true }]),
    );
    await expect(tester.status()).toContainText(
      /^Press Watch requests to get all of the link.*Not on this page: promo/,
    );
    await tester.watchRequests();
    await expect(tester.row('promo')).toContainText('Staged: true');
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toEqual({ promo: true });
  });

  test('an exported file comes back in, and a table goes in a bug report', async ({
    tester,
    site,
  }, info) => {
    await tester.visit(site.page(APP));
    await tester.set({ promo: true, API: 'a|b' });
    await tester.apply();
    expect(await tester.copy('Copy as Markdown')).toBe(
      '| Flag | Override | App value | Source | Note |\n| --- | --- | --- | --- | --- |\n| promo | true | false | localStorage flags | applied after the page loaded |\n| API | a\\|b | /v1 | window.\\_\\_ENV | applied after the page loaded |\n',
    );
    const file = readFileSync(await exportFile(tester, info.outputPath('export.json')));
    await tester.resetAll();
    await importFile(tester, file);
    await expect(tester.status()).toHaveText('2 changes from the import staged for review.');
    await tester.applyWithHook();
    expect(await activeFlags(tester)).toEqual(['promo', 'chat']);
    expect(await tester.page.evaluate('result.API')).toBe('a|b');
  });

  test('imports .env lines as Windows saves them, and names what matches nothing', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(APP));
    await importText(tester, '{"promo": true\n"chat": false}');
    await expect(tester.status()).toHaveText('Line 2 is not valid JSON.');
    await importFile(tester, Buffer.alloc(5_000_001));
    await expect(tester.status()).toContainText('limit of 5 MB');

    const text =
      '\ufeff# staging\r\nexport DARK = "true" # at last\r\npromo=1\r\nFEATURES=billing,beta\r\nGONE=blue\r\n';
    await importFile(tester, Buffer.from(text, 'utf16le'));
    await expect(tester.status()).toHaveText(
      '4 changes from the import staged for review. Not on this page: GONE. They are staged as soon as the app has them.',
    );
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result')).toMatchObject({
      DARK: 'on',
      FEATURES: 'billing,beta',
    });
    expect(await activeFlags(tester)).toEqual(['promo', 'chat']);
  });

  test('an import reports a repeated name and odd lines, and stages the rest', async ({
    tester,
    site,
  }) => {
    await tester.visit(site.page(APP));
    await importText(tester, 'DARK=off\nchat\nDARK: on#at last\npromo=maybe');
    await expect(tester.status()).toHaveText(
      '1 change from the import staged for review. Line 2 is not NAME=value. ' +
        'Line 1, DARK: Repeated on line 3; the last value counts. Line 4, promo: Enter true or false.',
    );
    await tester.applyWithHook();
    expect(await tester.page.evaluate('result.DARK')).toBe('on');
  });

  test('the copied Playwright code runs, with awkward names and values', async ({
    tester,
    site,
    browser,
  }, info) => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: text that must not turn into code
    const [name, value] = ['it\'s "`${x}`" \\ </script>', '\'"`${1}` \\u \u2028 */'];
    site.json('/config.json', { theme: { hue: 1 }, steps: [1] });
    const url = site.page(`<script src="/app.js"></script>`);
    site.script(
      '/app.js',
      `
      if (!localStorage.getItem('flags')) localStorage.setItem('flags', ${JSON.stringify(`{${JSON.stringify(name)}:false,"__proto__":false,"id":2}`)});
      __ENV = Object.freeze({ MOTTO: 'Hi' });
      const early = [localStorage.flags, __ENV.MOTTO];
      result = fetch('/config.json').then((response) => response.text()).then((text) => [...early, text]);`,
    );
    await tester.visit(url);
    await tester.watchRequests();
    await tester.set({
      [name]: true,
      ['__proto__']: true,
      id: '9007199254740993',
      MOTTO: value,
      steps: '[{"__proto__":1}]',
    });
    await tester.applyWithHook();
    const expected = await tester.page.evaluate('result');
    expect(expected).toEqual([
      `{${JSON.stringify(name)}:true,"__proto__":true,"id":9007199254740993}`,
      value,
      '{"theme":{"hue":1},"steps":[{"__proto__":1}]}',
    ]);
    await tester.openMenu();
    await tester.ui.getByLabel('Include secrets').check();

    const [imports, ...call] = (await tester.copy('Copy as Playwright')).split('\n');
    const script = info.outputPath('copied.mjs');
    writeFileSync(
      script,
      `${imports}\nexport { setOverrides };\nexport async function run(page) {${call.join('\n')}}`,
    );
    const copied = await import(script);
    const file = await exportFile(tester, info.outputPath('export.json'));
    for (const prepare of [copied.run, (page) => copied.setOverrides(page.context(), file)]) {
      const page = await (await browser.newContext()).newPage();
      await prepare(page);
      await page.goto(url);
      expect(await page.evaluate('result')).toEqual(expected);
      await page.reload();
      expect(await page.evaluate('result')).toEqual(expected);
      await page.context().close();
    }
  });
});

test('a link that is cut short, or newer, gets a clear message', async ({ tester, site }) => {
  const overrides = [{ source: 'localStorage:flags', path: ['maps', 'active'], value: true }];
  await tester.visit(linkTo(site.page(APP), overrides).slice(0, -9));
  await expect(tester.status()).toHaveText('The link is damaged or cut short.');
  await tester.page.goto(linkTo(site.origin, overrides, 99));
  await expect(tester.status()).toContainText('The link is from a newer Flaglet');
});

test('a link is found after the app’s router has dropped it', async ({ tester, site }) => {
  const overrides = [{ source: 'localStorage:flags', path: ['maps', 'active'], value: true }];
  await tester.visit(
    linkTo(
      site.page(`${APP}<script>history.replaceState(null, '', '/#/home')</script>`),
      overrides,
    ),
  );
  await expect(tester.row('maps')).toContainText('Staged');
});
