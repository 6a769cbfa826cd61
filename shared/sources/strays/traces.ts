/** The one rule for a warning: a flag's name goes out with the override's value, where the app's own value differs. */

import { OFF_LIST } from '../../formats/codecs.ts';
import { groupBy, type Path } from '../../formats/edit.ts';
import { splitTextItems } from '../../formats/items.ts';
import {
  asList,
  isContainer,
  isMap,
  isSameData,
  isString,
  type JsonMap,
  parse,
  type Raw,
  stringify,
  toText,
} from '../../formats/json.ts';
import { MAX_DEPTH } from '../../formats/limits.ts';
import { fitsFlags, KEY_STEM, suggestsList, suggestsOffList } from '../../formats/naming.ts';
import type { StoredOverride } from '../../formats/override.ts';
import { escapeRegExp, plainName } from '../../formats/query.ts';
import { decode } from '../../formats/shapes/encoded.ts';
import { isPair } from '../../formats/shapes/pairs.ts';
import { indexAt, stepAt } from '../../formats/shapes/positions.ts';
import { recordName, switchFieldOf } from '../../formats/shapes/records.ts';
import { nameOf } from '../../formats/source.ts';
import { rawToBoolean, toBoolean } from '../../formats/spelling.ts';
import type { Stray } from '../../formats/stored/strays.ts';

/** An override that the app may have had in this load. */
export interface Trace {
  name: string;
  override: StoredOverride;
}

export interface Sighting extends Trace {
  /** The path to the sighted value. `value` is spelled as it is there, such as `"on"` for `true`. */
  path: Path;
  value: string;
  /** The app's own value, inverted if just one of the two places is a list of what is off. */
  own: Raw;
}

export interface Sighted extends Omit<Stray, 'flag'> {
  override: StoredOverride;
}

/** Finds the traces in plain data or in JSON. `name` is what the data is called, such as its storage key. */
export type Tracer = (data: unknown, name?: string) => Sighting[];

const BETWEEN_WORDS = /\P{L}+|(?<=\p{Ll})(?=\p{Lu})/u;
/** As in a form's field: `features[promo]` or `features.promo`. */
const LAST_PART = /[^.[\]]+(?=\]*$)/;

/** A switch is the same in any spelling, as `true` is in a form's `promo=on`. */
function isSame(raw: Raw, value: unknown): boolean {
  const on = rawToBoolean(raw);
  if (on !== undefined) return on === toBoolean(value);
  const wanted = parse(raw);
  return typeof wanted === 'object'
    ? isSameData(wanted, value)
    : `${wanted}` === value || wanted === value;
}

/** Whether a path leads into a list such as `disabledFeatures`. `name` is what the whole data is called. */
const isInOffList = (name: string, path: Path): boolean =>
  suggestsOffList([name, ...path].at(-2) ?? '');

const inverted = (raw: Raw): Raw => OFF_LIST.write(toText(raw ?? 'null')) ?? null;

/** `promo` for the storage key `feature:promo`. Empty for a key with no such stem. */
const flagOfKey = (key: string): string =>
  fitsFlags(key) && KEY_STEM.test(key) ? key.replace(KEY_STEM, '') : '';

function withBareName(trace: Trace): Trace[] {
  const name = !trace.override.path.length && flagOfKey(trace.name);
  return name ? [trace, { ...trace, name }] : [trace];
}

/** For a cheap first test: any spelling of a name has its longest word. */
const longestWordOf = ({ name }: Trace): string =>
  name.split(BETWEEN_WORDS).reduce((a, b) => (b.length > a.length ? b : a)) || name;

export function createTracer(given: Trace[]): Tracer {
  const traces = given.flatMap(withBareName);
  const byName = groupBy(traces, ({ name }) => plainName(name));
  const mention = RegExp(
    [...new Set(traces.map(longestWordOf))].map(escapeRegExp).join('|') || '$.',
    'i',
  );

  return (data, dataName = '') => {
    const found: Sighting[] = [];

    function check(name: unknown, value: unknown, path: Path, listName?: string): void {
      if (!isString(name) || !mention.test(name)) return;
      const named =
        byName.get(plainName(name)) ?? byName.get(plainName(name.match(LAST_PART)?.[0] ?? ''));
      for (const trace of named ?? []) {
        const { override } = trace;
        const isInverse =
          isInOffList(dataName, path) !== isInOffList(nameOf(override.source), override.path);
        const [wanted = null, own = null] = [override.value, override.original].map((raw) =>
          isInverse ? inverted(raw) : raw,
        );
        // A name in a list counts only if the list may be of flags: `"tags": ["promo"]` is mere text.
        const isFlags =
          listName === undefined || suggestsList(listName) || listName === override.path.at(-2);
        if (isFlags && wanted && isSame(wanted, value) && !isSame(own, value))
          found.push({ ...trace, path, value: stringify(value), own });
      }
    }

    function visitObject(object: JsonMap, path: Path, name: string): void {
      const hasName = Object.values(object).some((one) => isString(one) && mention.test(one));
      const field = (hasName || mention.test(name)) && (switchFieldOf(object) ?? 'value');
      // `{"promo": {"enabled": true}}`, or `{"key": "promo", "enabled": true}`.
      for (const one of field ? new Set([name, recordName(object)]) : [])
        check(one, object[`${field}`], [...path, `${field}`]);
      for (const [key, child] of Object.entries(object)) visit(child, path, key, key);
    }

    function visitText(text: string, path: Path, name: string): void {
      const items = splitTextItems(text);
      if (items.every(isPair))
        for (const [key = '', value] of items.map((item) => item.split('=')))
          check(key, value, [...path, key]);
      else for (const item of items) check(item, true, [...path, item], name);
    }

    function visit(encoded: unknown, above: Path, name: string, step?: string): void {
      const isWorthALook = isString(encoded)
        ? mention.test(encoded)
        : encoded && typeof encoded === 'object';
      if (!isWorthALook && !mention.test(name)) return;
      const path = step === undefined ? above : [...above, step];
      const value = decode(encoded);
      check(name, value, path);
      if (path.length > MAX_DEPTH) return;
      if (isString(value)) visitText(value, path, name);
      else if (isMap(value)) visitObject(value, path, name);
      const items = asList(value);
      // A saved Map is a list of entries such as `["promo", true]`. In `["promo", 1]` the number may be an id.
      const isEntry = indexAt(step) && items.length === 2 && typeof items[1] !== 'number';
      if (isEntry) check(items[0], items[1], [...path, stepAt(1)]);
      for (const [index, item] of items.entries()) {
        if (isString(item) && !isContainer(item)) check(item, true, [...path, item], name);
        else
          visit(
            item,
            path,
            '',
            (isMap(item) && mention.test(`${item.key}${item.name}`) && recordName(item)) ||
              stepAt(index),
          );
      }
    }

    visit(data, [], dataName);
    const bareName = flagOfKey(dataName);
    if (bareName) check(bareName, decode(data), []);
    return found;
  };
}
