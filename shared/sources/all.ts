import { anywhere } from './anywhere/index.ts';
import { cookies } from './cookies/index.ts';
import { deletedGlobals } from './deleted-globals/index.ts';
import { globals } from './globals/searched.ts';
import { hashedGlobals } from './hashed-globals/index.ts';
import type { SourceKind } from './kind.ts';
import { markup } from './markup/index.ts';
import { openFeature } from './openfeature/index.ts';
import { server } from './published/index.ts';
import { responses } from './responses/index.ts';
import { withAbsentKeys } from './storage/absent-keys.ts';
import { local, session } from './storage/index.ts';
import { vendors } from './vendors/index.ts';
import { withoutSdks } from './vendors/noise.ts';

/** Every kind of source, in the order of the list. */
export const ALL_SOURCES: SourceKind[] = [
  vendors,
  ...[
    withAbsentKeys(local),
    withAbsentKeys(session),
    cookies,
    markup,
    globals,
    hashedGlobals,
    responses,
  ].map(withoutSdks),
  server,
  openFeature,
  anywhere,
  deletedGlobals,
];
