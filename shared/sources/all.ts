import { globals } from './globals/index.ts';
import type { SourceKind } from './kind.ts';
import { openFeature } from './openfeature/index.ts';
import { server } from './published/index.ts';
import { responses } from './responses/index.ts';
import { local, session } from './storage/index.ts';
import { vendors } from './vendors/index.ts';

/** Every kind of source, in the order of the list. */
export const ALL_SOURCES: SourceKind[] = [
  vendors,
  local,
  session,
  globals,
  responses,
  server,
  openFeature,
];
