/** From the payloads that the guard has noted to the flags that they add up to. */
import type { NotedPayload, VendorNotes } from './notes.ts';
import { findFlags } from './payload.ts';
import type { FlagState, Vendor } from './vendor.ts';

export interface NamedFlag extends FlagState {
  name: string;
}

type Side = 'own' | 'seen';

interface Changes {
  flags: NamedFlag[];
  removed: string[];
}

/** The page is read again and again, and a payload may be large. */
const described = new WeakMap<NotedPayload, Record<Side, Changes>>();

/** Throws if the payload is not understood. */
export function describePayload(vendor: Vendor, text: string, event?: string): Changes {
  const body: unknown = JSON.parse(text);
  const flags = new Map<string, NamedFlag>();
  for (const { name, group, key } of findFlags(vendor.protocol, body, event)) {
    const state = vendor.describe(group[key], body);
    const namesake = flags.get(name);
    // A gate and a config may share a name. The gate has the flag's row then.
    if (namesake) namesake.variables ??= state?.variables;
    else if (state) flags.set(name, { ...state, name });
  }
  return { flags: [...flags.values()], removed: vendor.removed?.(body, event) ?? [] };
}

function changesOf(vendor: Vendor, payload: NotedPayload): Record<Side, Changes> {
  const { own, seen, event } = payload;
  const changes = described.get(payload) ?? {
    own: describePayload(vendor, own, event),
    seen: describePayload(vendor, seen, event),
  };
  described.set(payload, changes);
  return changes;
}

export function flagsOf(vendor: Vendor, { payloads }: VendorNotes, side: Side): NamedFlag[] {
  const all = new Map<string, NamedFlag>();
  for (const payload of [...payloads.values()].flat()) {
    const { flags, removed } = changesOf(vendor, payload)[side];
    for (const flag of flags) all.set(flag.name, flag);
    for (const name of removed) all.delete(name);
  }
  return [...all.values()];
}
