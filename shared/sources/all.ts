import type { Guard } from '../page/hook.ts';
import { anywhere } from './anywhere/index.ts';
import { cookies } from './cookies/index.ts';
import { guard as deletedGlobals } from './deleted-globals/guard.ts';
import { globals } from './globals/searched.ts';
import { hashedGlobals } from './hashed-globals/index.ts';
import type { SourceKind } from './kind.ts';
import { markup } from './markup/index.ts';
import { openFeature } from './openfeature/index.ts';
import { server } from './published/index.ts';
import { responses } from './responses/index.ts';
import { withAbsentKeys } from './storage/absent-keys.ts';
import { local, session } from './storage/index.ts';
import { guard as strays } from './strays/guard.ts';
import { vendors } from './vendors/index.ts';
import { withoutSdks } from './vendors/noise.ts';
import { guard as watching } from './watching/guard.ts';

/** A kind for a guard that has no sources of its own. */
const onlyGuard = (guard: Guard): SourceKind => ({
  prefix: guard.name,
  guard,
  find: () => [],
  read: () => undefined,
  title: String,
  list: () => ({ flags: [], collections: [] }),
});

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
  ...[deletedGlobals, strays, watching].map(onlyGuard),
];
