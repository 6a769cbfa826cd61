import { withOverrides } from 'flaglet/server';
import { bundle } from '../support/bundle.js';
import { FLAGS, manyFlags } from '../support/samples.js';
import { errorsOf, expect, inShells, test } from '../support/test.js';

const SHOP = `
  __ENV = Object.freeze({ DARK: 'OFF', LAYOUT: 'grid', NEXT_PUBLIC_FEATURES: 'login,billing' });
  const Layout = () => '[' + useFlag('LAYOUT') + ' ' + useFlag('DARK') + ']';
  render(main, h('p', null,
    h(Feature, { name: 'promo', fallback: '[no promo]' }, '[promo]'),
    h(Feature, { name: ['promo', 'chat'] }, '[any]'),
    h(Feature, { name: ['promo', 'chat'], strict: true }, '[all]'),
    h(Feature, { name: 'billing' }, '[billing]'),
    h(Layout)));`;

async function appPage(site, build, code, options) {
  site.script('/kit.js', await bundle('apps/feature-kit.js', build));
  const names =
    'const { h, render, hydrate, renderToString, Feature, FlagsProvider, defineFlags, useFlag, useFlags } = app';
  return site.page(
    `<main id="main"></main><script src="/kit.js"></script><script>${names}; ${code}</script>`,
    options,
  );
}

const main = (page) => page.locator('main');

for (const library of ['react', 'preact']) {
  for (const mode of ['development', 'production']) {
    const build = { library, mode };

    test.describe(`${library}, ${mode}`, () => {
      inShells(mode === 'production' ? ['bookmarklet', 'panel'] : ['bookmarklet'], () => {
        test('renders by flag, and follows Apply with no reload', async ({ tester, site }) => {
          const errors = errorsOf(tester.page);
          await tester.page.goto(site.page(''));
          await tester.page.evaluate((flags) => localStorage.setItem('flags', flags), FLAGS);
          await tester.visit(await appPage(site, build, SHOP));
          await expect(main(tester.page)).toHaveText('[no promo][any][billing][grid false]');
          await tester.set({ promo: true, billing: false, DARK: true, LAYOUT: 'list' });
          await tester.apply();
          await expect(main(tester.page)).toHaveText('[promo][any][all][list true]');
          expect(errors).toEqual([]);
        });
      });

      test('an unknown name is loud in development and silent in production', async ({
        page,
        site,
      }) => {
        const errors = errorsOf(page);
        await page.goto(
          await appPage(
            site,
            build,
            `localStorage.flags = '${FLAGS}';
          const typo = () => h(Feature, { name: 'prmo', fallback: '[fallback]' }, '[on]');
          render(main, h('p', null, typo(), typo()))`,
          ),
        );
        const isLoud = mode === 'development';
        await expect(main(page)).toHaveText(
          `${isLoud ? 'Unknown flag: prmo' : ''}[fallback]`.repeat(2),
        );
        const warning =
          'Flaglet: unknown flag "prmo". Did you mean "promo"? Available: promo, chat, maps.';
        expect(errors).toEqual(isLoud ? [warning] : []);
        expect(/unknown flag/i.test(await bundle('apps/feature-kit.js', build))).toBe(isLoud);
      });
    });
  }

  test.describe(library, () => {
    const build = { library, mode: 'development' };

    test('follows a change in another tab', async ({ page, context, site }) => {
      await page.goto(await appPage(site, build, `localStorage.flags = '${FLAGS}'; ${SHOP}`));
      await expect(main(page)).toContainText('[no promo]');
      const other = await context.newPage();
      await other.goto(site.page('', { path: '/other' }));
      await other.evaluate(() =>
        localStorage.setItem('flags', '{"promo":true,"chat":{"enabled":false}}'),
      );
      await expect(main(page)).toContainText('[promo][any][billing]');
    });

    test('hydrates the server’s markup, then shows the browser’s flags', async ({ page, site }) => {
      const errors = errorsOf(page);
      await page.goto(
        await appPage(
          site,
          build,
          `localStorage.flags = '${FLAGS}';
        main.innerHTML = '<p class="off">off</p>';
        hydrate(main, h(Feature, { name: 'chat', fallback: h('p', { className: 'off' }, 'off') }, h('p', { className: 'on' }, 'on')))`,
        ),
      );
      await expect(page.locator('p.on')).toHaveText('on');
      expect(errors).toEqual([]);
    });

    test('a function child and useFlags follow Apply', async ({ tester, site }) => {
      const code = `localStorage.flags ??= '{"promo":{"isEnabled":false},"cart":{"size":20}}';
        const All = () => JSON.stringify(useFlags());
        render(main, h('p', null, h(Feature, { name: 'promo' }, (isOn) => '[' + isOn + ']'), h(All)))`;
      const errors = errorsOf(tester.page);
      await tester.visit(await appPage(site, build, code));
      await expect(main(tester.page)).toHaveText('[false]{"promo":false,"cart.size":20}');
      await tester.set({ promo: true });
      await tester.apply();
      await expect(main(tester.page)).toHaveText('[true]{"promo":true,"cart.size":20}');
      expect(errors).toEqual([]);
    });

    test('a provider’s values win, and providers nest', async ({ page, site }) => {
      await page.goto(
        await appPage(
          site,
          build,
          `localStorage.flags = '${FLAGS}';
        render(main, h(FlagsProvider, { flags: { promo: true, chat: true } }, h(FlagsProvider, { flags: { chat: '0' } },
          h(Feature, { name: 'promo' }, '[promo]'), h(Feature, { name: 'chat' }, '[chat]'))))`,
        ),
      );
      await expect(main(page)).toHaveText('[promo]');
    });

    test('falls back on its defaults where storage is corrupt or blocked', async ({
      page,
      site,
    }) => {
      const errors = errorsOf(page);
      const app = `const shop = defineFlags([{ name: 'promo', active: true }]); render(main, h(shop.Feature, { name: 'promo' }, 'on'))`;
      await page.goto(await appPage(site, build, `localStorage.flags = '[{"na'; ${app}`));
      await expect(main(page)).toHaveText('on');
      expect(await page.evaluate('localStorage.flags')).toBe('[{"na');
      const headers = { 'content-security-policy': 'sandbox allow-scripts' };
      await page.goto(await appPage(site, build, app, { headers }));
      await expect(main(page)).toHaveText('on');
      expect(errors).toEqual([]);
    });

    test('1,000 Features parse the entry once, and a toggle renders only its own', async ({
      tester,
      site,
    }) => {
      await tester.page.goto(
        await appPage(
          site,
          { library },
          `localStorage.flags = '${manyFlags(1000)}';
        parses = 0; rendered = [];
        const parse = JSON.parse;
        JSON.parse = (text) => { parses += text === localStorage.flags; return parse(text) };
        const Counted = (props) => { rendered.push(props.name); return Feature(props) };
        render(main, Array.from({ length: 1000 }, (_, i) => h(Counted, { key: i, name: 'flag-' + i }, 'on')));`,
        ),
      );
      await tester.page.waitForFunction('rendered.length >= 1000');
      expect(await tester.page.evaluate('[parses, rendered.splice(0).length]')).toEqual([1, 1000]);
      await tester.open();
      await tester.set({ 'flag-7': true });
      await tester.apply();
      await expect(main(tester.page)).toHaveText('on');
      expect(await tester.page.evaluate('rendered')).toEqual(['flag-7']);
    });
  });
}

test('a new default reaches a tester who resets an override', async ({ tester, site }) => {
  const deploy = (active) =>
    appPage(
      site,
      {},
      `const shop = defineFlags([{ name: 'promo', active: ${active} }]);
    render(main, h(shop.Feature, { name: 'promo', fallback: 'off' }, 'on'))`,
    );
  await tester.visit(await deploy(false));
  await tester.set({ promo: true });
  await deploy(true);
  await tester.applyAndReload();
  await tester.resetAll();
  await expect(main(tester.page)).toHaveText('on');
  await deploy(false);
  await tester.reload();
  await expect(main(tester.page)).toHaveText('off');
});

test('says when the server ignores an override', async ({ tester, site }) => {
  await tester.visit(
    await appPage(site, {}, `render(main, h(FlagsProvider, { flags: { beta: false } }))`),
  );
  await tester.set({ beta: true });
  await tester.applyAndReload();
  await expect(tester.row('beta')).toContainText(/Not in effect: .*flaglet\/server/);
});

test('a server’s list of names is overridden through the cookie', async ({ tester, site }) => {
  await appPage(site, {}, '');
  site.route('/', (request, response) => {
    const flags = JSON.stringify(withOverrides(['promo', 'chat'], request, { enabled: true }));
    response.writeHead(200, { 'content-type': 'text/html' });
    response.end(`<main id="main"></main><script src="/kit.js"></script><script>
      app.render(main, app.h(app.FlagsProvider, { flags: ${flags} }, ${flags}.join()))</script>`);
  });
  await tester.visit(site.origin);
  await tester.set({ promo: false });
  await tester.applyAndReload();
  await expect(main(tester.page)).toHaveText('chat');
  await expect(tester.row('promo')).toContainText('In effect. App value: true');
  await tester.resetAll();
  await expect(main(tester.page)).toHaveText('promo,chat');
});

test.describe('the list and the app’s components', () => {
  const production = { library: 'react', mode: 'production' };

  inShells(['bookmarklet', 'panel'], () => {
    test('a row says that it was used, and a name that is unknown can be added', async ({
      tester,
      site,
    }) => {
      const code = `localStorage.flags ??= '${FLAGS}'; __ENV = { DARK: 'OFF', LAYOUT: 'grid', promo: 'on' };
        const Dark = () => '[dark ' + useFlag('DARK') + ']';
        render(main, h('p', null, h(Feature, { name: ['chat', 'promo'] }), h(Dark), h(Feature, { name: 'wallet' }, '[wallet]')))`;
      await tester.visit(await appPage(site, production, code));
      const used = tester.ui.getByRole('listitem').filter({ hasText: 'Used on this page' });
      await expect(used).toHaveText([/^promo/, /^chat/, /^DARK/]);
      await tester.button('Add wallet').click();
      await tester.apply();
      await expect(main(tester.page)).toHaveText('[dark false][wallet]');
      await expect(tester.row('wallet')).toContainText('Used on this page');
      await expect(tester.button('Add wallet')).toHaveCount(0);
    });
  });

  inShells(['toolbar'], () => {
    test('a declared flag that is in __ENV too has one row, which useFlag follows', async ({
      tester,
      site,
    }) => {
      const code = `__ENV = { promo: 'off', API_URL: '/api', DARK: 'on' };
        const flags = defineFlags([{ name: 'promo', active: true }, { name: 'chat' }]);
        render(main, h(() => flags.useFlag('promo') + ' ' + __ENV.promo))`;
      await tester.visit(await appPage(site, production, code));
      const before = await tester.storage();
      await expect(tester.row('promo')).toHaveText([/In 2 places/]);
      await tester.set({ promo: true });
      await tester.apply();
      await expect(main(tester.page)).toHaveText('true on');
      await tester.applyAndReload();
      await expect(main(tester.page)).toHaveText('true on');
      await expect(tester.row('promo')).toHaveText([/In effect. App value: false/]);
      await tester.resetAll();
      await expect(main(tester.page)).toHaveText('false off');
      expect(await tester.storage()).toEqual(before);
    });
  });

  test('a flag that hot reload removes is off and warns, with no hint of a far name', async ({
    page,
    site,
  }) => {
    const errors = errorsOf(page);
    const code = `defineFlags([{ name: 'promo' }, { name: 'zzzzzz', active: true }]);
      render(main, h(Feature, { name: 'zzzzzz', fallback: '[off]' }, '[on]'))`;
    await page.goto(await appPage(site, { library: 'react', mode: 'development' }, code));
    await expect(main(page)).toHaveText('[on]');
    await page.evaluate(() => void app.defineFlags([{ name: 'promo' }]));
    await expect(main(page)).toHaveText('Unknown flag: zzzzzz[off]');
    expect(errors).toEqual(['Flaglet: unknown flag "zzzzzz". Available: promo.']);
  });
});
