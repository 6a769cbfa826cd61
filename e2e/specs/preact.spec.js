import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../support/bundle.js';
import { E2E } from '../support/paths.js';
import { errorsOf, expect, test } from '../support/test.js';

const PRELUDE = `
  localStorage.flags = '{"promo":true}';
  const { h, render, hydrate, Feature, useFlag } = app;
  mounted = [];
  const Link = ({ href, text }) => { mounted.push(text); return h('a', { href }, text) };
  const promo = () => h(Feature, { name: 'promo', fallback: h(Link, { href: '/old', text: 'Old' }) }, h(Link, { href: '/new', text: 'New' }));`;

for (const preact of ['preact', 'preact10', 'preact10-oldest']) {
  test.describe(preact, () => {
    async function run(page, site, markup, code) {
      site.script('/kit.js', await bundle('apps/feature-kit.js', { library: 'preact', preact }));
      await page.goto(
        site.page(`<aside id="aside"></aside><main id="main">${markup}</main>
          <script src="/kit.js"></script><script>${PRELUDE};${code}</script>`),
      );
      return () => page.locator('main').innerHTML();
    }

    for (const [name, markup, tree] of [
      ['at the root', '<a href="/old">Old</a>', 'promo()'],
      ['in an element', '<p><a href="/old">Old</a></p>', `h('p', null, h(() => promo()))`],
      [
        'by useFlag',
        '<a href="/old">Old</a>',
        `h(() => useFlag('promo') ? h('a', { href: '/new' }, 'New') : h('a', { href: '/old' }, 'Old'))`,
      ],
    ]) {
      test(`hydration ends with one whole branch, ${name}`, async ({ page, site }) => {
        const html = await run(page, site, markup, `hydrate(main, ${tree})`);
        await expect.poll(html).toBe(markup.replace('old', 'new').replace('Old', 'New'));
      });
    }

    test('render over a placeholder never mounts the wrong branch', async ({ page, site }) => {
      const html = await run(
        page,
        site,
        '<p>Loading</p>',
        'render(main, promo()); render(main, promo())',
      );
      expect(await html()).toContain('<a href="/new">New</a>');
      expect(await page.evaluate('mounted')).not.toContain('Old');
    });

    test('an island that throws as it hydrates affects no other', async ({ page, site }) => {
      const code = `try { hydrate(aside, h(() => { throw Error('broken') })) } catch {}
        render(main, promo())`;
      const html = await run(page, site, '', code);
      expect(await html()).toBe('<a href="/new">New</a>');
      expect(await page.evaluate('mounted')).toEqual(['New']);
    });
  });
}

test('the entry runs with no bundler', async ({ page, site }) => {
  const errors = errorsOf(page);
  await page.route('**/node_modules/**', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: readFileSync(join(E2E, new URL(route.request().url()).pathname)),
    }),
  );
  const pathOf = (name) => new URL(import.meta.resolve(name)).pathname.slice(E2E.length);
  const imports = Object.fromEntries(
    ['preact', 'preact/hooks', 'flaglet/preact'].map((name) => [name, pathOf(name)]),
  );
  await page.goto(
    site.page(`<main id="main"></main><script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">
      import { h, render } from 'preact';
      import { Feature, useFlag } from 'flaglet/preact';
      localStorage.flags = 'promo,chat';
      render([h(Feature, { name: 'promo' }, 'on'), h(Feature, { name: 'maps' }, '!'), h(() => ' ' + useFlag('chat'))], main);
    </script>`),
  );
  await expect(page.locator('main')).toHaveText('on true');
  expect(errors).toEqual([]);
});
