/** Two places hold one flag if they have the same name, in collections of the same name. */

import type { Flag } from '../formats/flag.ts';
import { isContainer, parse, type Raw, stringify, toText } from '../formats/json.ts';
import { fitsFlags, suggestsItems } from '../formats/naming.ts';
import { idOf, type Place } from '../formats/override.ts';
import { lastPartOf } from '../formats/query.ts';
import { isItemStep, withoutIdChecks } from '../formats/shapes/ids.ts';
import { isStateField } from '../formats/shapes/records.ts';
import { nameOf } from '../formats/source.ts';
import { rawToBoolean, spell } from '../formats/spelling.ts';
import type { Identity, PlaceTraits } from './model.ts';

/** Steps that are no part of a flag's name: `flags.data.promo` is just `promo`. */
const ENVELOPE = /^(data|result|json|state|value)$/;
const BETWEEN_NAMES = /@data-|\?.*|[/#.:"=[\]]/;

const NEARLY_ALL = 0.8;

export function identify({ source, path: all }: Place): Identity {
  const path = withoutIdChecks(all);
  const steps = path.length > 1 && isStateField(path.at(-1)) ? path.slice(0, -1) : path;
  const at = steps.slice(0, -1).findLastIndex(fitsFlags);
  const label = steps[at] ?? nameOf(source).split(BETWEEN_NAMES).findLast(fitsFlags);
  const name = steps
    .slice(at + 1)
    .filter((step, index, all) => index === all.length - 1 || !ENVELOPE.test(step))
    .join('.');
  const isAttribute = steps.some(isItemStep) || suggestsItems(steps[at - 2]);
  const isNamed = path.length > 0 && !isAttribute;
  const collectionName = isNamed ? label?.toLowerCase().replace(/[^a-z\d]/g, '') : undefined;
  return { name, collectionPath: steps.slice(0, at + 1), collectionName };
}

/** For a place that no other can be the same as, such as a flag of `<FlagsProvider>`. */
export const identifyAlone = (place: Place): Identity => ({
  ...identify(place),
  collectionName: undefined,
});

export const identityIn = (traits: PlaceTraits | undefined, place: Place): Identity =>
  (traits?.identify ?? identify)(place);

/** A key that all the places of one flag share. Undefined if the collection has no name. */
export const flagKeyOf = ({
  collectionName,
  name,
}: Omit<Identity, 'collectionPath'>): string | undefined =>
  collectionName && `${collectionName}\0${name}`;

/** `promo` of `cart.promo`: the part of a flag's name that all of its places spell out. */
export const lastNameOf = (flag: Place): string =>
  lastPartOf(identify(flag).name || nameOf(flag.source));

/** Whether two collections are plainly one: the names of one are nearly all among the other's. */
export function areAlike(names: Set<string>, others: Set<string>): boolean {
  const shared = [...names].filter((name) => others.has(name));
  return shared.length >= NEARLY_ALL * Math.min(names.size, others.size);
}

/** Whether two places have one parent. `promo.enabled` and `promo.value` share a flag key, yet are two flags. */
export const isSibling = (one: Place, other: Place): boolean =>
  idOf({ ...one, path: one.path.slice(0, -1) }) ===
  idOf({ ...other, path: other.path.slice(0, -1) });

/** A value as another place spells it: `true` becomes `"on"` where the own value is `"off"`. Undefined if unfit. */
export function respell(
  value: Raw,
  { own, isSelfSpelling }: Pick<Flag, 'own' | 'isSelfSpelling'>,
): Raw | undefined {
  if (value === null || own === null || own === 'null' || isSelfSpelling) return value;
  const on = rawToBoolean(value);
  if (on !== undefined && rawToBoolean(own) !== undefined) return spell(on, own);
  if (isContainer(own) || isContainer(value))
    return isContainer(own) && isContainer(value) ? value : undefined;
  if ([own, value].some((raw) => typeof parse(raw) === 'boolean')) return undefined;
  if (own[0] === '"') return stringify(toText(value));
  return Number.isFinite(parse(toText(value))) ? toText(value) : undefined;
}
