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

/** The new tab and the extension bring the same guards, so most cases need only one of them. */
function holdInTurn(shells, samples) {
  shells.forEach((shell, turn) => {
    hold(
      [shell],
      samples.filter((_, index) => index % shells.length === turn),
    );
  });
}

const HOOKED = ['bookmarklet', 'toolbar'];

hold(['compact'], [...storage, ...globals, ...takenNames]);
holdInTurn([...HOOKED, 'early'], globals);
holdInTurn(HOOKED, [...storage, ...responses, ...finding, ...oneFlag, ...waysToRead]);
hold(HOOKED, [...harm, ...takenNamesWatched]);
hold(['bookmarklet'], [...noise, ...takenNames]);
hold(['early'], [...rewrittenStorage, ...takenNamesWatched]);
hold(
  ['panel'],
  [storage, globals, responses, oneFlag, takenNamesWatched].map(([first]) => first),
);
