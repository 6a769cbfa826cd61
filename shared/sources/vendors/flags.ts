/** Adds up a vendor's payloads, whether the hook noted them or the page shows them, to one list of flags. */

import { groupBy } from '../../formats/edit.ts';
import { tryOrUndefined } from '../../formats/errors.ts';
import { parse } from '../../formats/json.ts';
import type { NotedPayload, VendorNotes } from '../../page/hook.ts';
import { BOOTSTRAP, CACHE } from './address.ts';
import { type CombinedState, combine } from './outcomes.ts';
import { flagEntriesIn } from './payload.ts';
import type { Vendor } from './vendor.ts';

export interface NamedFlag extends CombinedState {
  name: string;
}

type Side = 'own' | 'seen';

interface Changes {
  flags: NamedFlag[];
  removed: string[];
}

/** A cache, since the page is read again and again and a payload may be large. */
const described = new WeakMap<NotedPayload, Partial<Record<Side, Changes>>>();

export function describePayload(vendor: Vendor, text: string, event?: string): Changes {
  const body = parse(text);
  const flags = new Map<string, NamedFlag>();
  for (const { name, group, key } of flagEntriesIn(vendor.protocol, body, event, {
    isKnown: true,
  })) {
    const [first, ...others] = [
      tryOrUndefined(() => vendor.describe(group[key], body)) ?? [],
    ].flat();
    const state = first && combine([first, ...others]);
    const namesake = flags.get(name);
    // A gate and a config may share a name. The gate has the flag's row then.
    if (namesake) namesake.variables ??= state?.variables;
    else if (state) flags.set(name, { ...state, name });
  }
  return { flags: [...flags.values()], removed: vendor.removed?.(body, event) ?? [] };
}

function changesOf(vendor: Vendor, payload: NotedPayload, side: Side): Changes {
  const sides = described.get(payload) ?? {};
  described.set(payload, sides);
  sides[side] ??= describePayload(vendor, payload[side], payload.event);
  return sides[side];
}

const sortOf = (payloadKey = ''): string =>
  [CACHE, BOOTSTRAP].find((sort) => payloadKey.startsWith(sort)) ?? 'fetched';

export const hasWholeFetch = ({ payloads }: Pick<VendorNotes, 'payloads'>): boolean =>
  [...payloads].some(
    ([payloadKey, noted]) =>
      sortOf(payloadKey) === 'fetched' && noted.some(({ isPartial }) => !isPartial),
  );

/** A whole fetched payload outranks a bootstrap, and a bootstrap outranks a cache. */
export function flagsOf(
  vendor: Vendor,
  { payloads }: Pick<VendorNotes, 'payloads'>,
  side: Side,
): NamedFlag[] {
  const sorts = groupBy([...payloads], ([payloadKey]) => sortOf(payloadKey));
  const ofSort = (sort: string): NotedPayload[] =>
    (sorts.get(sort) ?? []).flatMap(([, noted]) => noted);
  const [fetched, bootstraps] = [ofSort('fetched'), ofSort(BOOTSTRAP)];
  const earlier = hasWholeFetch({ payloads }) ? [] : bootstraps.length ? bootstraps : ofSort(CACHE);

  // A cache may hold the flags of several users, and does not say which is signed in.
  const namesakes = groupBy(
    earlier.flatMap((payload) => changesOf(vendor, payload, side).flags),
    ({ name }) => name,
  );
  const all = new Map<string, NamedFlag>();
  for (const [name, flags] of namesakes) {
    const doubt =
      flags.length > 1 && !flags[0]?.choices
        ? 'It differs between the users in the cache'
        : undefined;
    all.set(name, { ...combine(flags), name, doubt });
  }
  for (const payload of fetched) {
    const { flags, removed } = changesOf(vendor, payload, side);
    for (const flag of flags) all.set(flag.name, flag);
    for (const name of removed) all.delete(name);
  }
  return [...all.values()];
}
