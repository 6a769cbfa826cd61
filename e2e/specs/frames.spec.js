import { startSite } from '../support/site.js';
import { expect, inShells, test } from '../support/test.js';

const APP = `<script>__ENV = {INNER: '0'}; document.title = result = __ENV.INNER</script>`;
const resultIn = (tester) => tester.page.frames().at(-1).evaluate('result');

inShells(['toolbar', 'panel'], (shell) => {
  const EMBEDDINGS = {
    ...(shell === 'panel' && {
      'of another origin': (other) => `<iframe src="${other.page(APP)}"></iframe>`,
    }),
    'in a shadow root': (_, site) =>
      `<div><template shadowrootmode="open"><iframe src="${site.page(APP, { path: '/inner' })}"></iframe></template></div>`,
    'from srcdoc': () => `<iframe srcdoc="${APP}"></iframe>`,
  };
  for (const [name, embed] of Object.entries(EMBEDDINGS)) {
    test(`opens on the only frame with flags, ${name}`, async ({ tester, site }) => {
      const other = await startSite();
      await tester.visit(site.page(embed(other, site)));
      await tester.set({ INNER: true });
      await tester.applyAndReload();
      expect(await resultIn(tester)).toBe('1');
      await expect(tester.row('INNER')).toContainText('In effect');
      await tester.resetAll();
      expect(await resultIn(tester)).toBe('0');
      other.close();
    });
  }

  test('reopens on the frame last chosen, and judges an override where its source is', async ({
    tester,
    site,
  }) => {
    site.page(APP, { path: '/embedded' });
    await tester.visit(
      site.page('<script>FEATURES = {outer: true}</script><iframe src="/embedded"></iframe>'),
    );
    await tester.ui.getByLabel('Frame').selectOption('/embedded');
    await tester.set({ INNER: true });
    await tester.applyAndReload();
    await expect(tester.ui.getByLabel('Frame')).toHaveValue('/embedded');
    await tester.ui.getByLabel('Frame').selectOption('Top page');
    await expect(tester.switch('outer')).toBeVisible();
    await expect(tester.row('INNER')).toContainText('In effect');
  });
});

inShells(['panel'], () => {
  test('says when the browser denies another site’s frame its storage', async ({
    tester,
    site,
  }) => {
    const other = await startSite();
    await tester.visit(
      site.page(`<iframe src="${other.page(APP).replace('127.0.0.1', 'localhost')}"></iframe>`),
    );
    await expect(tester.switch('INNER')).toBeVisible();
    await expect(tester.ui.getByRole('alert')).toContainText('blocks storage on this page');
    other.close();
  });
});
