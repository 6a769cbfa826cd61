/** Finds strays in storage and cookies by comparing texts over time, which sees any way of writing and slows none. */

import { parse, sameValue, stringify, toRaw } from '../../formats/json.ts';
import { BEFORE_LOAD, idOf, type Place } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { undoOverrides } from '../../formats/reversible.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { areInOtherRecords } from '../../places/addresses.ts';
import { respell } from '../../places/identity.ts';
import { recordFinder } from '../../places/records.ts';
import { cookieTexts } from '../cookies/jar.ts';
import { entriesOf, firstReads } from '../storage/entries.ts';
import type { Sighted, Sighting, Tracer } from './traces.ts';

const textsIn = (win: PageWindow): Map<Source, string> =>
  new Map([
    ...entriesOf(win).map(({ source, text }): [Source, string] => [source, text]),
    ...cookieTexts(win),
  ]);

/** Returns a function that finds the overrides which have got into an entry since its last call. */
export function followEntries(win: PageWindow, hook: Hook): (trace: Tracer) => Sighted[] {
  let last = textsIn(win);

  /** Ignores the entry's ticked places, which are meant to hold their overrides. */
  function sightingsIn(
    source: Source,
    text: string | undefined,
    trace: Tracer,
  ): (Sighting & Place)[] {
    const data = parse(undoOverrides(toRaw(text ?? null), hook.overrides.get(source) ?? []));
    const sightings = trace(data, nameOf(source));
    const inRecord = recordFinder(sightings.length ? stringify(data) : null, {
      label: nameOf(source),
    });
    return sightings.map((one) => ({ ...one, source, path: inRecord(one.path) }));
  }

  function gainedIn(
    source: Source,
    text: string,
    before: string | undefined,
    trace: Tracer,
  ): Sighted[] {
    const now = sightingsIn(source, text, trace);
    const known = new Set(now.length ? sightingsIn(source, before, trace).map(idOf) : []);
    const gained = now.filter((one) => !known.has(idOf(one)));
    // What the app got first. Any read of `document.cookie` gives every cookie, so assume that a cookie was read.
    const got = prefixOf(source) === 'cookie' ? before : firstReads(hook).get(source);
    const earlier = readValues(
      toRaw(got ?? null),
      gained.map(({ path }) => ({ path })),
    );
    return gained.map(({ override, path, value, own }, index) => {
      // Project 1's own value says nothing of project 2's, and a saved Map's `[0]` may later be another flag.
      const isUnsafe = areInOtherRecords(override, { source, path }) || indexAt(path.at(-1));
      const isKnown = (own !== null || override.parent) && !isUnsafe;
      const original = isKnown ? respell(own, { own: value }) : undefined;
      const at = earlier[index] && !sameValue(earlier[index], value) ? Date.now() : BEFORE_LOAD;
      const place = {
        source,
        path,
        value,
        original: original ?? null,
        at,
        isRecovered: original === undefined || undefined,
      };
      return { override, where: `${prefixOf(source)} ${nameOf(source)}`, place };
    });
  }

  return (trace) => {
    const before = last;
    last = textsIn(win);
    return [...last].flatMap(([source, text]) =>
      text === before.get(source) ? [] : gainedIn(source, text, before.get(source), trace),
    );
  };
}
