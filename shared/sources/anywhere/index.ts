/** Overrides by name, and the followers that the hook has found for those and for Override everywhere. */

import { findHook } from '../../page/hook.ts';
import { identifyAlone } from '../../places/identity.ts';
import type { SourceKind } from '../kind.ts';
import { cameFirst } from '../reasons.ts';
import { guard } from './guard.ts';

export const anywhere: SourceKind = {
  prefix: 'byName',
  needs: 'watch',
  guard,
  identify: identifyAlone,
  find: () => [],
  read: () => undefined,
  // Release 0.3's hook does not set `isFound` on the followers that it finds.
  recover: (win) =>
    (findHook(win)?.record.overrides ?? []).flatMap((one) =>
      one.follows ? { ...one, isFound: true } : [],
    ),
  title: () => 'By name',
  list: () => ({ flags: [], collections: [] }),
  whyNot: ({ hook }) => (cameFirst(hook) ? 'not loaded' : 'no hook'),
};
