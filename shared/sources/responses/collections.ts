/** The collection that an overridden flag lies in, and the forms in which an app keeps a response. */

import type { Path } from '../../formats/edit.ts';
import { asMap, isContainer, isMap, parse, stringify } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { isStateField, recordName } from '../../formats/shapes/records.ts';
import { fingerprint } from '../../formats/splice.ts';

const ENVELOPE = /^(data|result|json)$/;
const KEY = /"[^"]*"\s*:/g;

export const textAt = (json: string, path: Path): string | null =>
  readValues(json, [{ path }])[0] ?? null;

export const valueAt = (json: string, path: Path): unknown => decode(parse(textAt(json, path)));

/** Whether the flag is a record or an object of its own, of which the path names a field. */
export const isField = (json: string, { path }: StoredOverride): boolean =>
  path.length > 1 &&
  (isStateField(path.at(-1)) || recordName(valueAt(json, path.slice(0, -1))) === path.at(-2));

export const collectionPathOf = (json: string, override: StoredOverride): Path =>
  override.path.slice(0, isField(json, override) ? -2 : -1);

/** The names of a map's or an array's items. */
export function namesIn(collection: unknown): string[] {
  if (!Array.isArray(collection)) return Object.keys(asMap(collection));
  return collection.map((item) => recordName(item) ?? String(item));
}

export const fingerprintOfKeys = (collection: unknown): number =>
  fingerprint(namesIn(collection).sort().join('\0'));

/** The way past wrappers such as `{"data": …}`, which a client takes off before the app keeps the rest. */
export function pastEnvelope(json: string): Path {
  const path: Path = [];
  for (let value = parse(json); isMap(value); ) {
    const [key = '', other] = Object.keys(value);
    if (other || !ENVELOPE.test(key) || typeof value[key] !== 'object') break;
    path.push(key);
    value = value[key];
  }
  return path;
}

/** A part of a response as it came and as `JSON.stringify` prints it, and each inside one or two strings. */
export function printingsAt(json: string, path: Path): string[] {
  const text = textAt(json, path)?.trim() ?? '';
  const quoted = (inner: string): string => stringify(inner).slice(1, -1);
  // An empty collection could be anything's.
  return isContainer(text) && /[^\s[\]{},]/.test(text.replace(KEY, ''))
    ? [text, stringify(parse(text))].flatMap((one) => [one, quoted(one), quoted(quoted(one))])
    : [];
}

/** JSON that holds just a value, at its path. */
export const nest = (path: Path, value: unknown): string =>
  stringify(
    path.reduceRight(
      (inner, step) =>
        indexAt(step) ? [...Array(Number(indexAt(step))), inner] : { [step]: inner },
      value,
    ),
  );
