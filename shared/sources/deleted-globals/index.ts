/** It has no sources of its own: what it keeps is listed among the globals. */
import type { SourceKind } from '../kind.ts';
import { guard } from './guard.ts';

export const deletedGlobals: SourceKind = {
  prefix: 'deleted',
  guard,
  find: () => [],
  read: () => undefined,
  title: String,
  list: () => ({ flags: [], collections: [] }),
};
