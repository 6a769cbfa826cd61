import { bindings, bootstraps, copies } from '../laws/cases/caches.js';
import { starts } from '../laws/cases/vendors.js';
import { holdToLaws } from '../laws/harness.js';
import { test } from '../vendors/test.js';

test.describe.configure({ mode: 'parallel' });

function hold(shell, samples) {
  test.describe(shell, () => {
    test.use({ shell });
    for (const sample of samples) {
      test(sample.id, ({ tester, plain, site }) => holdToLaws(sample, { tester, plain, site }));
    }
  });
}

hold('toolbar', [...copies, ...bootstraps, ...bindings, ...starts]);
hold('bookmarklet', [...copies, ...bootstraps.slice(0, 4)]);
