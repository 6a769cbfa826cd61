import { finding } from '../laws/cases/apps.js';
import { takenNames, takenNamesWatched } from '../laws/cases/built-ins.js';
import { harm } from '../laws/cases/harm.js';
import { noise, oneFlag, waysToRead } from '../laws/cases/one-flag.js';
import { globals, responses, rewrittenStorage, storage } from '../laws/cases/pages.js';
import { holdToLaws } from '../laws/harness.js';
import { inShells, test } from '../support/test.js';

test.describe.configure({ mode: 'parallel' });

function hold(shells, samples) {
  inShells(shells, () => {
    for (const sample of samples) {
      test(sample.id, ({ tester, plain, site }) => holdToLaws(sample, { tester, plain, site }));
    }
  });
}

hold(['compact', 'bookmarklet', 'panel'], [...storage, ...globals]);
hold(['bookmarklet', 'panel'], responses);
hold(['bookmarklet', 'toolbar'], [...finding, ...harm, ...oneFlag, ...waysToRead]);
hold(['bookmarklet'], noise);
hold(['early'], [...rewrittenStorage, ...globals]);
hold(['compact', 'bookmarklet'], takenNames);
hold(['bookmarklet', 'toolbar', 'panel', 'early'], takenNamesWatched);
