/** localStorage and sessionStorage entries. An override is written into the entry itself. */
import type { OverrideFacts, Reason, SourceKind } from '../kind.ts';
import { cameFirst, whyMissing } from '../reasons.ts';
import type { StorageName } from './address.ts';
import { findEntries, readEntry, restoreEntry, writeEntries } from './entries.ts';
import { guard } from './guard.ts';
import { listEntry } from './list.ts';
import { resetAgainOnUnload } from './unload.ts';

function whyNot(facts: OverrideFacts): Reason | undefined {
  if (facts.holds) return undefined;
  return whyMissing(facts) ?? (cameFirst(facts.hook) ? 'storage bypassed' : 'no hook');
}

const storageKind = (prefix: StorageName): SourceKind => ({
  prefix,
  readings: 'stored',
  isPerTab: prefix === 'sessionStorage',
  guard,
  find: ({ win }) => findEntries(win, prefix),
  read: (source, { win }) => readEntry(win, source),
  write: writeEntries,
  beforeReload: resetAgainOnUnload,
  title: (key) => `${prefix} ${key}`,
  about: () => (prefix === 'localStorage' ? 'Saved in this browser' : 'Saved in this tab'),
  looksIn: prefix,
  restore: restoreEntry,
  list: listEntry,
  whyNot,
});

export const local = storageKind('localStorage');
export const session = storageKind('sessionStorage');
