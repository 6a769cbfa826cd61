import { isMap, isString, type JsonMap, parse, stringify } from '../../formats/json.ts';
import type { Setting } from '../../formats/override.ts';
import { recordName } from '../../formats/shapes/records.ts';
import type { Protocol } from './vendor.ts';

interface Place {
  name: string;
  group: JsonMap;
  key: string;
}

/** Where each flag lies in a parsed payload. Throws if that is not understood. */
export function findFlags(protocol: Protocol, body: unknown, event?: string): Place[] {
  return (protocol.groups(body, event) as JsonMap[]).flatMap((group) => {
    if (typeof group !== 'object') throw Error();
    return Object.entries(group).map(([key, entry]) => {
      const name = isMap(group) ? key : recordName(entry);
      if (!isString(name) || !protocol.isFlag(entry, body)) throw Error();
      return { name, group, key };
    });
  });
}

/** Lays overrides over a vendor's payload. Throws if it is not understood. */
export function overlayPayload(
  protocol: Protocol,
  text: string,
  overrides: Setting[],
  event?: string,
): { seen: string; isPartial?: boolean } {
  const body: unknown = JSON.parse(text);
  const places = findFlags(protocol, body, event);
  const isPartial = protocol.isPartial?.(body, event);
  if (!overrides.length) return { seen: text, isPartial };

  for (const { path, value: raw } of overrides) {
    const [name, variable] = path;
    const value = parse(raw) ?? null;
    if (!name || value === null || path.includes('__proto__')) continue;
    const names = [name, protocol.hash?.(name)];
    const found = places.filter((place) => names.includes(place.name));
    for (const { group, key } of found) {
      if (variable) protocol.writeVariable?.(group[key], variable, value);
      else group[key] = protocol.write({ name, value, body }, group[key]);
    }
    if (!found.length && !variable && !isPartial) {
      const group = protocol.groups(body, event).at(isMap(value) ? -1 : 0);
      const entry = protocol.write({ name, value, body });
      if (isMap(group)) group[name] = entry;
      else group?.push(entry);
    }
  }
  const overridden = overrides.map(({ path }) => path[0] as string);
  protocol.protect?.(body, overridden, event);
  return { seen: stringify(body), isPartial };
}
