import { isMap, isString, parse, stringify } from '../../formats/json.ts';
import type { Setting } from '../../formats/override.ts';
import { spell, toBoolean } from '../../formats/spelling.ts';
import { findFlag, type NotedFlags, soleVariable } from './notes.ts';
import { check, type Vendor, type VendorFlag } from './vendor.ts';

export interface Overlaid extends NotedFlags {
  text: string;
  isPartial: boolean;
}

/** Lays overrides over a vendor's payload. Throws if it is not understood. */
export function overlayPayload(
  vendor: Vendor,
  text: string,
  overrides: Setting[],
  event?: string,
): Overlaid {
  const body = JSON.parse(text) as never;
  function read(): VendorFlag[] {
    const flags = vendor.read(body, event);
    check(
      flags.every(
        ({ name, value, variables }) => isString(name) && (value !== undefined || variables),
      ),
    );
    return flags;
  }
  // A copy, since the flags refer to the body that is about to change.
  const own = parse(stringify(read())) as VendorFlag[];
  const isPartial = !!vendor.isPartial?.(body, event);
  if (!overrides.length) return { text, own, seen: own, isPartial };

  const before = stringify(body);
  for (const { path, value } of overrides) {
    const [name = '', variable] = path;
    const wanted = parse(value);
    if (wanted === undefined || name === '__proto__' || variable === '__proto__') continue;
    if (!findFlag(vendor, read(), name) && !isPartial)
      vendor.add(body, name, variable ? {} : wanted);
    const flag = findFlag(vendor, read(), name);
    if (flag) setFlag(flag, wanted, variable);
  }
  const after = stringify(body);
  return { text: after === before ? text : after, own, seen: read(), isPartial };
}

function setFlag(flag: VendorFlag, value: unknown, variable?: string): void {
  const isState = typeof value === 'boolean';
  const isWholeConfig = flag.value === undefined && isMap(value);
  const key = variable ?? (isState || isWholeConfig ? undefined : soleVariable(flag));
  if (key !== undefined) flag.setVariable?.(key, value);
  else if (flag.value === undefined && !isWholeConfig) return;
  // `true` is said in the flag's own words, such as "on".
  else if (isState && flag.isOn === undefined && toBoolean(flag.value) !== undefined) {
    flag.set(parse(spell(value, stringify(flag.value))));
  } else flag.set(value);
}
