/** Telling an SDK's flag cache from all else that a page stores. */
import { isMap, type JsonMap, parse, stringify } from '../../../formats/json.ts';
import { PROTOCOLS } from '../protocols.ts';
import type { Protocol } from '../vendor.ts';

export const protocolOfEntry = (key: string, text: unknown): Protocol | undefined =>
  PROTOCOLS.find(({ cache }) => cache?.key.test(key) && (cache.text?.test(String(text)) ?? true));

/** Parts an entry's flags from the rest of it, such as the user's identity. */
export function takeFlags(fields: RegExp, text: string): { flags: JsonMap; rest: string } {
  const data = parse(text);
  const flags: JsonMap = {};
  if (!isMap(data)) return { flags, rest: text };
  for (const field of Object.keys(data).filter((key) => fields.test(key))) {
    flags[field] = data[field];
    delete data[field];
  }
  return { flags, rest: stringify(data) };
}
