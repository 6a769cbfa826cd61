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
