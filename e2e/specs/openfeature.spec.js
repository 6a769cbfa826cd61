import { bundle } from '../support/bundle.js';
import { expect, inBothShells, test } from '../support/test.js';

const APP = `
  const flag = (value) => ({ variants: { only: value }, defaultVariant: 'only', disabled: false });
  const provider = new app.InMemoryProvider({ promo: flag(false), layout: flag('grid'), size: flag(20), theme: flag({ hue: 1 }) });
  const client = app.OpenFeature.getClient();
  changes = [];
  client.addHandler(app.ProviderEvents.ConfigurationChanged, (event) => changes.push(event.flagsChanged));
  const ready = app.OpenFeature.setProviderAndWait(app.wrapProvider(provider));
  evaluate = () => ready.then(() => [
    client.getBooleanDetails('promo', false), client.getStringDetails('layout', ''), client.getNumberDetails('size', 0),
    client.getObjectDetails('theme', {}), client.getBooleanDetails('missing', false),
  ].map(({ value, reason }) => [value, reason]));
  evaluate();`;

inBothShells(() => {
  test('overrides of all four types win, live and after a reload', async ({ tester, site }) => {
    const evaluate = () => tester.page.evaluate('evaluate()');
    site.script('/libraries.js', await bundle('apps/libraries.js'));
    await tester.visit(site.page(`<script src="/libraries.js"></script><script>${APP}</script>`));
    const before = await evaluate();
    expect(before[4]).toEqual([false, 'ERROR']);

    await tester.set({
      promo: true,
      layout: 'list',
      size: '50',
      theme: '{"hue": 2}',
      missing: true,
    });
    await tester.apply();
    await expect(tester.row('layout')).toContainText('Applied after the page loaded');
    await expect(tester.ui).not.toContainText('In effect');
    const overridden = [true, 'list', 50, { hue: 2 }, true].map((value) => [
      value,
      'FLAGLET_OVERRIDE',
    ]);
    expect(await evaluate()).toEqual(overridden);
    expect(await tester.page.evaluate('changes')).toEqual([
      ['promo', 'layout', 'size', 'theme', 'missing'],
    ]);

    await tester.applyAndReload();
    expect(await evaluate()).toEqual(overridden);
    await expect(tester.row('layout')).toContainText('In effect. App value: grid');
    await tester.resetAll();
    expect(await evaluate()).toEqual(before);
  });
});

const LIFE_CYCLE = `
  const { InMemoryProvider, OpenFeature, ProviderEvents, wrapProvider } = app;
  const create = (name) => new InMemoryProvider({ [name]: { variants: { off: false }, defaultVariant: 'off', disabled: false } });
  const calls = [];
  const provider = Object.assign(create('promo'), {
    initialize: async () => { calls.push('initialize') },
    onClose: async () => { calls.push('close') },
  });
  const set = (...args) => OpenFeature.setProviderAndWait(...args);
  const promo = (domain) => OpenFeature.getClient(domain).getBooleanValue('promo', false);
  let changes = 0;
  // Counted at the source: after clearProviders the SDK repeats any provider's events to the app.
  provider.events.addHandler(ProviderEvents.ConfigurationChanged, () => changes++);
  const heard = new Set();
  OpenFeature.addHandler(ProviderEvents.ConfigurationChanged, () => heard.add(changes));`;

test.describe('a provider’s life cycle', () => {
  const inPage = (tester, code) => tester.page.evaluate(`(async () => { ${code} })()`);

  test.beforeEach(async ({ tester, site }) => {
    site.script('/libraries.js', await bundle('apps/libraries.js'));
    await tester.page.goto(
      site.page(`<script src="/libraries.js"></script><script>${LIFE_CYCLE}</script>`),
    );
  });

  for (const [closing, close] of Object.entries({
    replaced: 'await set(create("other"))',
    cleared: 'await OpenFeature.clearProviders()',
    closed: 'await OpenFeature.close()',
  })) {
    for (const [kind, prepare] of Object.entries({
      'a provider': '',
      'a provider with no initialize': 'provider.initialize = undefined',
    })) {
      test(`${kind} that is ${closing} and set again is listed and follows Apply`, async ({
        tester,
      }) => {
        const closeAndSet = `${close}; await set(wrapper); return promo()`;
        await inPage(tester, `${prepare}; wrapper = wrapProvider(provider); await set(wrapper)`);
        expect(await inPage(tester, closeAndSet)).toBe(false);
        await tester.open();
        await tester.set({ promo: true });
        await tester.apply();
        expect(await inPage(tester, 'return [promo(), changes]')).toEqual([true, 1]);

        expect(await inPage(tester, closeAndSet)).toBe(true);
        await tester.set({ promo: false });
        await tester.apply();
        await expect.poll(() => inPage(tester, 'return [promo(), changes]')).toEqual([false, 2]);
        expect(await inPage(tester, 'return [...heard]')).toEqual([1, 2]);
      });
    }
  }

  test('an override that is reset while the provider is closed is gone', async ({ tester }) => {
    await inPage(tester, 'wrapper = wrapProvider(provider); await set(wrapper); promo()');
    await tester.open();
    await tester.set({ promo: true });
    await tester.apply();
    await inPage(tester, 'await OpenFeature.clearProviders(); localStorage.clear()');
    expect(await inPage(tester, 'await set(wrapper); return promo()')).toBe(false);
  });

  test('a replaced provider’s flags leave the list', async ({ tester }) => {
    await inPage(
      tester,
      `await set(wrapProvider(provider)); promo();
       await set(wrapProvider(create('chat'))); OpenFeature.getClient().getBooleanValue('chat', false)`,
    );
    await tester.open();
    await expect(tester.switch('chat')).toBeVisible();
    await expect(tester.switch('promo')).toHaveCount(0);
  });

  test('a provider with no initialize is ready at once', async ({ tester }) => {
    const code = `provider.initialize = undefined; OpenFeature.setProvider(wrapProvider(provider));
      return OpenFeature.getClient().providerStatus`;
    expect(await inPage(tester, code)).toBe('READY');
  });

  for (const [name, setTwice] of Object.entries({
    'wrapped twice': 'await set(wrapProvider(provider)); await set(wrapProvider(provider))',
    'whose wrapper is wrapped':
      'await set(wrapProvider(provider)); await set(wrapProvider(OpenFeature.getProvider()))',
    'wrapped for two domains, and replaced in one': `await set('cart', wrapProvider(provider));
      await set('shop', wrapProvider(provider)); await set('cart', create('other'))`,
  })) {
    test(`a provider ${name} starts once and closes once`, async ({ tester }) => {
      await inPage(tester, `${setTwice}; promo('shop')`);
      expect(await inPage(tester, 'return calls')).toEqual(['initialize']);
      await tester.open();
      await tester.set({ promo: true });
      await tester.apply();
      expect(await inPage(tester, 'return [promo("shop"), changes]')).toEqual([true, 1]);
      await inPage(tester, 'await OpenFeature.clearProviders()');
      expect(await inPage(tester, 'return calls')).toEqual(['initialize', 'close']);
    });
  }
});
