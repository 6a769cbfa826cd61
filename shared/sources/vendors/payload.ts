import { firstStep } from '../../formats/edit.ts';
import { tryOrUndefined } from '../../formats/errors.ts';
import { isMap, isString, type JsonMap, parse, stringify } from '../../formats/json.ts';
import type { Override } from '../../formats/override.ts';
import { recordName } from '../../formats/shapes/records.ts';
import type { Protocol } from './vendor.ts';

export interface EntryLocation {
  name: string;
  group: JsonMap;
  key: string;
}

/**
 * Where each flag lies in a parsed payload. Throws if the payload has entries and none is a flag. `isKnown` skips that
 * check, for a patched payload, where an override may have removed the only flag.
 */
export function flagEntriesIn(
  protocol: Protocol,
  body: unknown,
  event?: string,
  { isKnown = false } = {},
): EntryLocation[] {
  const entries = (protocol.groups(body, event) as JsonMap[]).flatMap((group) => {
    if (typeof group !== 'object') throw Error();
    return Object.entries(group).map(([key, entry]) => ({
      name: (isMap(group) ? key : recordName(entry)) as string,
      group,
      key,
    }));
  });
  const flags = entries.filter(
    ({ name, group, key }) =>
      isString(name) && tryOrUndefined(() => protocol.isFlag(group[key], body)),
  );
  if (entries.length && !flags.length && !isKnown) throw Error();
  return flags;
}

/** Returns a test of whether a name in a payload means this flag, be it hashed or respelled by the SDK. */
export function isNameFor(
  { hash, spell = String }: Protocol,
  name: string,
): (other: string) => boolean {
  const [hashed, spelled] = [hash?.(name), spell(name)];
  return (other) => other === hashed || spell(other) === spelled;
}

/** Puts overrides into a parsed payload. Throws if it is not understood. */
export function patchBody(
  protocol: Protocol,
  body: unknown,
  overrides: Override[],
  event?: string,
): void {
  const entries = flagEntriesIn(protocol, body, event);
  const isPartial = protocol.isPartial?.(body, event);

  function patchFlag([name, variable]: string[], value: unknown): void {
    if (!name) return;
    const isSameName = isNameFor(protocol, name);
    const found = entries.filter((location) => isSameName(location.name));
    for (const { group, key } of found) {
      if (variable) protocol.writeVariable?.(group[key], variable, value);
      else group[key] = protocol.write({ name, value, body }, group[key]);
    }
    if (found.length || variable || isPartial) return;
    const group = protocol.groups(body, event).at(isMap(value) ? -1 : 0);
    const entry = protocol.write({ name, value, body });
    if (entry === undefined) return;
    if (isMap(group)) group[name] = entry;
    else group?.push(entry);
  }

  // Flags before their variables, which a flag's new value may reset.
  for (const { path, value: raw } of overrides.toSorted((a, b) => a.path.length - b.path.length)) {
    const value = parse(raw) ?? null;
    if (value !== null && !path.includes('__proto__')) tryOrUndefined(() => patchFlag(path, value));
  }
  // Last first, so that a removal does not shift the indexes still to come.
  for (const { group, key } of entries.reverse())
    if (group[key] === undefined) removeFrom(group, key);
  if (overrides.length) protocol.protect?.(body, overrides.map(firstStep), event);
}

/** `patchBody` for a payload's text. With no overrides, the text stays exactly as it is. */
export function patchPayload(
  protocol: Protocol,
  text: string,
  overrides: Override[],
  event?: string,
): { seen: string; isPartial?: boolean } {
  const body = parse(text);
  const isPartial = protocol.isPartial?.(body, event);
  patchBody(protocol, body, overrides, event);
  return { seen: overrides.length ? stringify(body) : text, isPartial };
}

export function removeFrom(group: JsonMap, key: string): void {
  if (Array.isArray(group)) group.splice(Number(key), 1);
  else delete group[key];
}
