/** An app that saves its settings back whole would make a tester's override everyone's. */
import { groupBy } from '../../formats/edit.ts';
import { isContainer, sameValue, stringify } from '../../formats/json.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { containerIn } from '../../formats/patch.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import type { Source } from '../../formats/source.ts';
import { addressOf } from './address.ts';
import { collectionPathOf, namesIn, textAt, valueAt } from './collections.ts';
import { hasSameParameters, type PatchedResponse } from './patched.ts';

/** The responses that a request may have come from. It may leave out a part of their query, but not differ. */
export function basesOf(
  source: Source,
  query: URLSearchParams,
  patched: PatchedResponse[],
): PatchedResponse[] {
  const fromThere = patched.filter((one) => addressOf(one.source) === addressOf(source));
  const Query = query.constructor as typeof URLSearchParams;
  return fromThere.filter((one, index, all) => {
    const asked = new Query(one.parameters.query);
    const isLatest =
      index === all.findIndex((to) => to.source === one.source && hasSameParameters(to, one));
    return isLatest && [...query].every(([name, value]) => asked.getAll(name).includes(value));
  });
}

/** Whether a request has the flag's collection where the response had it: in the same shape, and with most of its keys. */
function hasCollection(text: string, seen: string, override: StoredOverride): boolean {
  const collectionPath = collectionPathOf(seen, override);
  const container = containerIn(textAt(seen, collectionPath));
  const isAlike = (container ?? 'list') === (containerIn(textAt(text, collectionPath)) ?? 'list');
  if (!isAlike || textAt(seen, collectionPath) === null) return false;
  // A list of names loses one with each flag that is turned off.
  if (container !== 'map' && collectionPath.length === override.path.length - 1) return true;
  const [names, sent] = [
    namesIn(valueAt(seen, collectionPath)),
    namesIn(valueAt(text, collectionPath)),
  ];
  return names.filter((name) => sent.includes(name)).length * 2 > names.length;
}

/** A request's JSON, with the app's own value in place of each override on which all its origins agree. */
export function withOwnValues(
  text: string,
  bases: PatchedResponse[],
  onTakeOut: (override: StoredOverride) => void,
): string {
  if (!isContainer(text) || !valueAt(text, [])) return text;
  const candidates = bases.flatMap(({ seen, overrides }) =>
    overrides.filter((override) => hasCollection(text, seen, override)),
  );
  let own = text;
  for (const rivals of groupBy(candidates, ({ path }) => stringify(path)).values()) {
    const [override] = rivals;
    const isSure = rivals.every(({ original }) => sameValue(original, override.original));
    const next = (isSure && undoOverrides(own, [override])) || own;
    if (next !== own) onTakeOut(override);
    own = next;
  }
  return own;
}
