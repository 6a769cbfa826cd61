import { createHash } from 'node:crypto';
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

/**
 * The new tab and the extension bring the same guards, so most cases need only one of them.
 * It goes by the case's title, so that a new case changes no other's.
 */
function holdInOneOf(shells, samples) {
  const shellOf = ({ id }) => shells[createHash('sha1').update(id).digest()[0] % shells.length];
  for (const shell of shells)
    hold(
      [shell],
      samples.filter((sample) => shellOf(sample) === shell),
    );
}

const HOOKED = ['bookmarklet', 'toolbar'];

hold(['compact'], [...storage, ...globals, ...takenNames]);
holdInOneOf([...HOOKED, 'early'], globals);
holdInOneOf(HOOKED, [...storage, ...responses, ...finding, ...oneFlag, ...waysToRead]);
hold(HOOKED, [...harm, ...takenNamesWatched]);
hold(['bookmarklet'], [...noise, ...takenNames]);
hold(['early'], [...rewrittenStorage, ...takenNamesWatched]);
hold(
  ['panel'],
  [storage, globals, responses, oneFlag, takenNamesWatched].map(([first]) => first),
);
