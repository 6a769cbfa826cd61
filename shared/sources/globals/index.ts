/** Runtime-config globals. They are made anew on every load, so only the hook can override them. */
import { findFlags } from '../../formats/find-flags.ts';
import type { Listing } from '../../formats/flag.ts';
import type { Raw } from '../../formats/json.ts';
import { suggestsConfig } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import type { OverridesRecord } from '../../formats/stored/record.ts';
import { listAbsent } from '../absent.ts';
import type { OverrideFacts, Reason, SourceKind } from '../kind.ts';
import { cameFirst, isEmpty, NOT_FLAGS, whyMissing } from '../reasons.ts';
import { guard } from './guard.ts';
import { isLikelyName, likelyNames, readGlobal } from './read.ts';

function list(source: Source, own: Raw, record: OverridesRecord): Listing {
  if (own === null) return listAbsent(source, record);
  const name = nameOf(source);
  const isConfig = record.sources.includes(source) || suggestsConfig(name);
  const found = findFlags(own, name, isConfig ? 'everything' : 'likely flags');
  if (isEmpty(found) && isLikelyName(name)) throw Error(NOT_FLAGS);
  return found;
}

function whyNot(facts: OverrideFacts): Reason | undefined {
  const { reading, holds, hook } = facts;
  // With no hook at all, a matching value is the app's own, so nothing is wrong.
  if (!cameFirst(hook)) return holds && !hook ? undefined : 'no hook';
  if (holds) return reading?.obstacle;
  if (!reading?.seen) return 'global unset';
  return whyMissing(facts) ?? 'global not assigned';
}

/** Globals named like config or flags, such as `__ENV`, and globals that the tester adds. */
export const namedGlobals: SourceKind = {
  prefix: 'window',
  needs: 'hook',
  guard,
  find: ({ win }) => likelyNames(Object.keys(win)).map((name): Source => `window:${name}`),
  read: (source, page) => readGlobal(source, page),
  title: (name) => `window.${name}`,
  about: () => 'Set as the app starts',
  looksIn: 'globals such as window.__ENV',
  list,
  whyNot,
};
