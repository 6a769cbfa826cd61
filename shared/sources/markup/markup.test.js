import { expect, test } from 'vitest';
import { domSite } from '../../testing/dom-page.js';

const FLAGS = '{"features": {"promo": false}, "id": 12345678901234567}';

/** Each has the flags as `#app`, and gives code that reads them. */
const MARKUP = {
  'a JSON script': [
    (id) => `<script type="application/json" id="${id}">${FLAGS}</script>`,
    (id) => `document.getElementById('${id}').textContent`,
  ],
  'a meta tag': [
    (id) => `<meta name="${id}" content='${FLAGS}'>`,
    (id) => `document.querySelector('meta[name=${id}]').content`,
  ],
  'a data attribute': [
    (id) => `<div id="${id}" data-page='${FLAGS}'></div>`,
    (id) => `document.getElementById('${id}').dataset.page`,
  ],
};

test.each(Object.entries(MARKUP))(
  '%s gets an override and keeps its other text, until Reset all',
  async (_name, [print, read]) => {
    const site = domSite();
    const html = print('app');
    await (await site.load('/', { html })).apply({ promo: true });

    // Another page has the same text in an element that the tester has not ticked.
    const { win, session } = await site.load('/', { html: html + print('sample'), hasHook: true });
    expect(['app', 'sample'].map((id) => win.eval(read(id)))).toEqual([
      FLAGS.replace('false', 'true'),
      FLAGS,
    ]);
    await session.resetAll();
    const after = (await site.load('/', { html, hasHook: true })).win;
    expect([after.eval(read('app')), { ...after.localStorage }]).toEqual([FLAGS, {}]);
  },
);

test('with no hook, an override of markup says that it is not in effect', async () => {
  const site = domSite();
  const html = MARKUP['a JSON script'][0]('app');
  await (await site.load('/', { html })).apply({ promo: true });
  expect(await (await site.load('/', { html })).statusOf('promo')).toBe('Not in effect');
});
