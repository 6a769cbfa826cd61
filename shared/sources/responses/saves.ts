/** Takes overrides out of requests: an app that saves its settings back whole would make an override everyone's. */

import { groupBy, type Path } from '../../formats/edit.ts';
import {
  asList,
  asMap,
  isContainer,
  isMap,
  parse,
  sameValue,
  stringify,
} from '../../formats/json.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { followIds, withoutIdChecks } from '../../formats/shapes/ids.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { isStateField, recordName } from '../../formats/shapes/records.ts';
import type { Source } from '../../formats/source.ts';
import { idFieldOf } from '../../places/records.ts';
import { namesIn } from '../../places/stored-copies.ts';
import type { AppRequest } from '../network/interceptor.ts';
import { addressOf } from './address.ts';
import type { PatchedResponse } from './patched.ts';
import { printRecordOf, recordAmong, recordOf } from './records.ts';

/** The responses that a save is based on: same address and record. The save may omit other query parameters. */
export function basesOf(
  source: Source,
  { url }: AppRequest,
  patched: PatchedResponse[],
): PatchedResponse[] {
  const record = printRecordOf(recordAmong(source, Object.fromEntries(url.searchParams)));
  return patched.filter(
    ({ sources, request: read }) =>
      sources.some((one) => addressOf(one) === addressOf(source)) &&
      printRecordOf(recordOf(source, read)) === record &&
      [...url.searchParams].every(([name, value]) =>
        read.url.searchParams.getAll(name).includes(value),
      ),
  );
}

/** The value at each step of a path, starting with `root`. */
function valuesAlong(root: unknown, path: Path): unknown[] {
  const values = [root];
  for (const step of path) {
    const holder = values.at(-1);
    const [{ path: [located = ''] = [] } = {}] = followIds(holder, [
      { path: [step], update: String },
    ]);
    const child = Array.isArray(holder)
      ? (holder[Number(indexAt(located))] ?? holder.find((item) => recordName(item) === step))
      : asMap(holder)[step];
    values.push(decode(child));
  }
  return values;
}

/** A POST that leaves out the id makes a new record. */
function isSameRecord(read: unknown, sent: unknown, method: string): boolean {
  const field = idFieldOf(read) ?? idFieldOf(sent);
  const [readId, sentId] = [read, sent].map((record) => field && asMap(record)[field]);
  return `${readId}` === `${sentId}` || (sentId === undefined && method !== 'POST');
}

/** Whether a collection that is sent has the shape of the one that was read, and most of its names. */
function isSameCollection(read: unknown, sent: unknown): boolean {
  if (typeof read !== typeof sent || Array.isArray(read) !== Array.isArray(sent)) return false;
  // A list of names shrinks as flags are turned off, so its names are not compared.
  if (!isMap(read) && !asList(read).some(isMap)) return read !== undefined;
  const [names, others] = [namesIn(read), new Set(namesIn(sent))];
  return names.filter((name) => others.has(name)).length * 2 > names.length;
}

/** The response's overrides for which `sent` has the same record and the same collection at the same path. */
function overridesIn(
  sent: unknown,
  { seen, overrides }: PatchedResponse,
  method: string,
): StoredOverride[] {
  const read = parse(seen);
  const unchecked = overrides.map((one) => ({ ...one, path: withoutIdChecks(one.path) }));
  const collectionPathOf = ({ path }: StoredOverride): Path =>
    path.slice(0, path.length > 1 && isStateField(path.at(-1)) ? -2 : -1);
  return [...groupBy(unchecked, (one) => stringify(collectionPathOf(one))).values()].flatMap(
    (group) => {
      const [before, now] = [read, sent].map((root) =>
        valuesAlong(root, collectionPathOf(group[0])),
      ) as [unknown[], unknown[]];
      const isSame =
        before.every((holder, depth) => isSameRecord(holder, now[depth], method)) &&
        isSameCollection(before.at(-1), now.at(-1));
      return isSame ? group : [];
    },
  );
}

/**
 * A request's JSON, with the app's own value in place of each override, if all `bases` agree on that value. A flag
 * that is sent with some other value joins `released`, and is left alone from then on.
 */
export function withOwnValues(
  text: string,
  bases: PatchedResponse[],
  method: string,
  released: Set<string>,
  onTakeOut: (overrides: StoredOverride[]) => void,
): string {
  const sent = isContainer(text) && parse(text);
  const candidates = sent ? bases.flatMap((base) => overridesIn(sent, base, method)) : [];
  const sure = [...groupBy(candidates, ({ path }) => stringify(path)).values()].flatMap(
    ([first, ...rivals]) =>
      rivals.every(({ original }) => sameValue(original, first.original)) ? first : [],
  );
  const values = readValues(text, sure);
  const taken = sure.filter((override, index) => {
    const value = values[index] ?? null;
    if (value !== null && !sameValue(value, override.value)) released.add(idOf(override));
    return (
      !released.has(idOf(override)) &&
      sameValue(value, override.value) &&
      !sameValue(value, override.original)
    );
  });
  if (!taken.length) return text;
  onTakeOut(taken);
  return undoOverrides(text, taken) ?? text;
}
