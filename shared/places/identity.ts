/** When two places hold one flag: it has the same name, in a collection of the same name. */
import type { Path } from '../formats/edit.ts';
import type { Flag } from '../formats/flag.ts';
import { isContainer, parse, type Raw, stringify, toText } from '../formats/json.ts';
import { fitsFlags, KEY_STEM, suggestsItems, suggestsOffList } from '../formats/naming.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf } from '../formats/query.ts';
import { indexAt } from '../formats/shapes/positions.ts';
import { isStateField } from '../formats/shapes/records.ts';
import { nameOf } from '../formats/source.ts';
import { rawToBoolean, spell } from '../formats/spelling.ts';

/** Steps that wrap a value, and name nothing. */
const ENVELOPE = /^(data|result|json|state|value)$/;
const BETWEEN_NAMES = /@data-|[/#.:"=[\]]/;
/** Their names are Flaglet's and not the app's, or they hold one flag and no collection. */
const UNNAMED = /^(server|openfeature|byName):|^response:.*\?flag=/;
/** A vendor's flags are one collection, with those in its bootstraps. */
const VENDOR = /^vendor:[^@]*/;

const NEARLY_ALL = 0.8;

export interface Identity {
  /** Its letters alone, so that `feature_flags` is `featureFlags`. Undefined where none has a fitting name. */
  collectionName?: string;
  /** The way to the collection. */
  collectionPath: Path;
  /** Within the collection. */
  name: string;
}

export function identify({ source, path }: Place): Identity {
  const [vendor] = source.match(VENDOR) ?? [];
  if (vendor) return { name: path.join('.'), collectionPath: [], collectionName: vendor };
  const steps = path.length > 1 && isStateField(path.at(-1)) ? path.slice(0, -1) : path;
  const at = steps.slice(0, -1).findLastIndex(fitsFlags);
  const label = steps[at] ?? nameOf(source).split(BETWEEN_NAMES).findLast(fitsFlags);
  const name = steps
    .slice(at + 1)
    .filter((step, index, all) => index === all.length - 1 || !ENVELOPE.test(step))
    .join('.');
  const isAttribute = steps.some((step) => indexAt(step)) || suggestsItems(steps[at - 2]);
  const isNamed = path.length > 0 && !isAttribute && !UNNAMED.test(source);
  const collectionName = isNamed ? label?.toLowerCase().replace(/[^a-z\d]/g, '') : undefined;
  return { name, collectionPath: steps.slice(0, at + 1), collectionName };
}

/** The same for every place of one flag. */
export function flagKeyOf(place: Place): string | undefined {
  const { collectionName, name } = identify(place);
  return collectionName && `${collectionName}\0${name}`;
}

/** The part of a flag's name that all of its places spell out. */
export const lastNameOf = (flag: Place): string =>
  lastPartOf(identify(flag).name || nameOf(flag.source));

/** Whether two collections are plainly one: the names of one are nearly all among the other's. */
export function areAlike(names: Set<string>, others: Set<string>): boolean {
  const shared = [...names].filter((name) => others.has(name));
  return shared.length >= NEARLY_ALL * Math.min(names.size, others.size);
}

/** Its name in the list, in its collection, or after the stem of a key such as `feature:promo`. */
export function namesOf(flag: Flag & Place): string[] {
  if (!flag.path.length) return [flag.name, flag.name.replace(KEY_STEM, '')];
  const { collectionName, name } = identify(flag);
  // To set `disabledFeatures.promo` is not to turn promo on.
  const isInverse = flag.name.split('.').some(suggestsOffList);
  return collectionName && !isInverse ? [flag.name, name] : [flag.name];
}

/** A record's state and its value have one key, and are two flags. */
export const isSibling = (one: Place, other: Place): boolean =>
  idOf({ ...one, path: one.path.slice(0, -1) }) ===
  idOf({ ...other, path: other.path.slice(0, -1) });

type Spelling = Pick<Flag, 'own'> & { source?: string };

/** A value in the spelling of another place, or undefined if that cannot hold it. */
export function respell(value: Raw, { own, source = '' }: Spelling): Raw | undefined {
  // A vendor's protocol spells each value itself.
  if (value === null || own === null || own === 'null' || VENDOR.test(source)) return value;
  const on = rawToBoolean(value);
  if (on !== undefined && rawToBoolean(own) !== undefined) return spell(on, own);
  if (isContainer(own) || isContainer(value))
    return isContainer(own) && isContainer(value) ? value : undefined;
  if ([own, value].some((raw) => typeof parse(raw) === 'boolean')) return undefined;
  if (own[0] === '"') return stringify(toText(value));
  return Number.isFinite(parse(toText(value))) ? toText(value) : undefined;
}
