import { reading, vendorReading } from '../laws/cases/reading.js';
import { holdToLaws } from '../laws/harness.js';
import { test } from '../vendors/test.js';

test.describe.configure({ mode: 'parallel' });
test.use({ shell: 'toolbar' });

for (const sample of [...reading, ...vendorReading]) {
  test(sample.id, ({ tester, plain, site }) => holdToLaws(sample, { tester, plain, site }));
}
