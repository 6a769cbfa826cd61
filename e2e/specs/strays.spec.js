// Copies of a response that no reset can reach.
import { expect, test } from '../support/test.js';

test.use({ shell: 'toolbar' });

const KEEPERS = {
  IndexedDB: `const opening = indexedDB.open('shop');
    opening.onupgradeneeded = () => opening.result.createObjectStore('cache');
    await new Promise((done) => { opening.onsuccess = done });
    opening.result.transaction('cache', 'readwrite').objectStore('cache').put({ data: flags }, 'flags')`,
  'Cache Storage': `await (await caches.open('shop')).put('/copy', Response.json(flags))`,
};

for (const [place, keep] of Object.entries(KEEPERS)) {
  test(`Reset all tells of a copy in ${place}, until that is dismissed`, async ({
    tester,
    site,
  }) => {
    site.json('/api/flags', { promo: false, chat: true });
    await tester.visit(
      site.page(`<script>
        load = async () => (await fetch('/api/flags')).json();
        keep = async () => { const flags = await load(); ${keep} };
        load()
      </script>`),
    );
    await tester.watchRequests();
    await tester.page.evaluate('keep()');
    await tester.set({ promo: true });
    await tester.applyAndReload();
    await expect(tester.ui.getByRole('alert')).toHaveCount(0);
    await tester.page.evaluate('keep()');
    await expect(tester.ui.getByRole('alert')).toContainText(place);
    await tester.resetAll();
    await expect(tester.ui.getByRole('alert')).toContainText(/where Reset all cannot reach it/);
    await tester.button('Dismiss').click();
    await tester.page.evaluate('keep()');
    await expect(tester.ui.getByRole('alert')).toHaveCount(0);
  });
}
