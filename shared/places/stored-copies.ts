/** What looks like a stored copy of a response, such as a persisted query cache. The tester is asked before it changes. */

import { groupBy, type Path } from '../formats/edit.ts';
import { asMap, isSameData, parse, type Raw } from '../formats/json.ts';
import { findNodes } from '../formats/nodes.ts';
import { idOf, type Place } from '../formats/override.ts';
import { readValues } from '../formats/patch.ts';
import { decode } from '../formats/shapes/encoded.ts';
import { withoutIdChecks } from '../formats/shapes/ids.ts';
import { recordName } from '../formats/shapes/records.ts';
import { roleOf } from './copies.ts';
import { respell } from './identity.ts';
import { type FlagPlace, namingIn, type PageFacts } from './model.ts';
import { recordFinder } from './records.ts';

/** Wrappers that a client strips before caching: `{"data": {"promo": true}}` is kept as `{"promo": true}`. */
const ENVELOPE = /^(data|result|json)$/;

/** The names of a map's or an array's items. */
export function namesIn(collection: unknown): string[] {
  if (!Array.isArray(collection)) return Object.keys(asMap(collection));
  return collection.map((item) => recordName(item) ?? String(item));
}

export const valueAt = (json: Raw, path: Path): unknown =>
  decode(parse(readValues(json, [{ path }])[0]));

/** Splits a path after the wrappers: `['data', 'cart', 'promo']` gives `['data']` and `['cart', 'promo']`. */
function splitAtAnswer({ path }: Place): { outer: Path; inner: Path } {
  const steps = withoutIdChecks(path);
  const depth = steps.findIndex((step) => !ENVELOPE.test(step));
  return { outer: steps.slice(0, depth), inner: steps.slice(depth) };
}

/** Maps each place in a stored copy to the response's flag. A place that `places` lacks is created. */
export function findStoredCopies(places: FlagPlace[], facts: PageFacts): Map<FlagPlace, FlagPlace> {
  const copies = new Map<FlagPlace, FlagPlace>();
  const entries = [...facts.owns].filter(
    ([source, own]) => own && roleOf({ source }, facts) === 'stored',
  );
  const fetched = entries.length
    ? places.filter(
        // Skip lone flags: `{"enabled": true}` would match unrelated stored data.
        (place) =>
          roleOf(place, facts) === 'fetched' &&
          !facts.traitsOf(place.source).naming?.(place.source).flagName,
      )
    : [];
  const known = new Map(fetched.length ? places.map((place) => [idOf(place), place]) : []);

  for (const flags of groupBy(fetched, ({ source }) => source).values()) {
    const { outer, inner } = splitAtAnswer(flags[0]);
    const answer = valueAt(facts.owns.get(flags[0].source) ?? null, outer);
    // An app that starts from its copy may not fetch at all, and then only the override's path is known.
    const names = answer ? namesIn(answer) : inner.slice(0, 1);
    const isCopy = (node: object): boolean =>
      answer
        ? isSameData(namesIn(node).sort(), names.toSorted())
        : namesIn(node).includes(`${inner[0]}`);

    for (const [source, own] of entries.filter(([, text]) => text?.includes(`${names[0]}`))) {
      const inRecord = recordFinder(own, namingIn(facts.traitsOf(source), source));
      const candidates = findNodes(parse(own), isCopy).flatMap(({ path }) =>
        flags.map((flag) => ({ flag, path: inRecord([...path, ...splitAtAnswer(flag).inner]) })),
      );
      const values = readValues(own, candidates);
      candidates.forEach(({ flag, path }, index) => {
        const { name, item, codec } = flag;
        const copy = { source, path, name, item, codec, own: values[index] ?? null };
        if (copy.own && respell(flag.own, copy) !== undefined)
          copies.set(known.get(idOf(copy)) ?? copy, flag);
      });
    }
  }
  return copies;
}
