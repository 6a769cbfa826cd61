/** Globals whose names change with each build. They go by a pattern, so that overrides outlast a deploy. */

import { nameOf, type Source } from '../../formats/source.ts';
import { readFlagsOf } from '../globals/excerpt.ts';
import { globalNames } from '../globals/explore.ts';
import { namesLike, patternOf } from '../globals/hashed-name.ts';
import { anyGlobals, namesWithFlags } from '../globals/searched.ts';
import type { SourceKind } from '../kind.ts';
import { guard } from './guard.ts';

export const hashedGlobals: SourceKind = {
  ...anyGlobals,
  prefix: 'hashed',
  guard,
  find: (page) =>
    namesWithFlags(page).flatMap((name): Source | [] => {
      const pattern = patternOf(name, page);
      return pattern ? `hashed:${pattern}` : [];
    }),
  read(source, page) {
    const candidates = [...namesWithFlags(page), ...globalNames(page)];
    const [name] = namesLike(nameOf(source), candidates.join());
    return readFlagsOf(source, page, name);
  },
};
