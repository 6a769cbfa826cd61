import { globals, responses, storage } from '../laws/cases/pages.js';
import { readDist } from '../support/paths.js';
import { expect, inBothShells, inEveryEdition, test } from '../support/test.js';

const pageFor = ({ script, read }) =>
  `<script>${script}</script><script>window.result = ${read}</script>`;

const result = (tester) => tester.page.evaluate(() => window.result);

inEveryEdition(() => {
  for (const { id, before, set, after } of storage) {
    test(`storage: ${id}`, async ({ tester, site }) => {
      await tester.visit(site.page(''), before);
      expect(await tester.storage()).toEqual(before);
      if (set) {
        await tester.set(set);
        await tester.applyAndReload();
        expect(await tester.appStorage()).toEqual(after);
        // This page has no app to read them.
        await expect(tester.ui.getByText('Stored.')).toHaveCount(Object.keys(set).length);
      } else {
        await expect(tester.ui).toContainText('No flags found');
        await expect(tester.ui).toContainText('Passed over localStorage flags: ');
      }
      await tester.resetAll();
      expect(await tester.storage()).toEqual(before);
    });
  }

  for (const sample of globals) {
    test(`global: ${sample.id}`, async ({ tester, site }) => {
      await tester.visit(site.page(pageFor(sample)));
      const before = await result(tester);
      await tester.set(sample.set);
      await tester.applyWithHook();
      expect(await result(tester)).toEqual(sample.after);
      await expect(tester.ui.getByText('In effect.')).toHaveCount(Object.keys(sample.set).length);
      await tester.resetAll();
      expect(await result(tester)).toEqual(before);
      expect(await tester.storage()).toEqual({});
    });
  }
});

inBothShells(() => {
  for (const { id, path, body, xhr, set, after } of responses) {
    test(`response: ${id}`, async ({ tester, site }) => {
      site.json(path.split('?')[0], body);
      const url = `${JSON.stringify(path)} + '${path.includes('?') ? '&' : '?'}t=' + Math.random()`;
      const script = xhr
        ? `const request = new XMLHttpRequest(); request.open('GET', ${url}); request.send();
           window.result = new Promise((done) => { request.onload = () => done(JSON.parse(request.responseText)) })`
        : `window.result = fetch(${url}).then((response) => response.json())`;
      await tester.visit(site.page(`<script>${script}</script>`));
      await tester.watchRequests();
      await tester.set(set);
      await tester.applyWithHook();
      expect(await result(tester)).toEqual(after);
      await expect(tester.ui.getByText('In effect.')).toHaveCount(Object.keys(set).length);
      await tester.resetAll();
      expect(await result(tester)).toEqual(body);
    });
  }
});

for (const sample of globals) {
  test(`early.js, global: ${sample.id}`, async ({ tester, site }) => {
    site.script('/early.js', readDist('early.js'));
    await tester.visit(site.page(`<script src="/early.js"></script>${pageFor(sample)}`));
    await tester.set(sample.set);
    await tester.applyAndReload();
    expect(await result(tester)).toEqual(sample.after);
  });
}

for (const { id, before, set, after } of storage.filter((sample) => sample.set)) {
  test(`early.js, storage rewritten at start-up: ${id}`, async ({ tester, site }) => {
    const entries = JSON.stringify(Object.entries(before));
    site.script('/early.js', readDist('early.js'));
    site.script('/app.js', `for (const [key, text] of ${entries}) localStorage.setItem(key, text)`);
    await tester.visit(
      site.page('<script src="/early.js"></script><script src="/app.js"></script>'),
    );
    await tester.set(set);
    await tester.applyAndReload();
    expect(await tester.appStorage()).toEqual(after);
    await tester.resetAll();
    expect(await tester.storage()).toEqual(before);
  });
}
