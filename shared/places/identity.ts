/** When two places hold one flag: it has the same name, in a collection of the same name. */
import type { Flag } from '../formats/flag.ts';
import { isContainer, parse, type Raw, stringify, toText } from '../formats/json.ts';
import { fitsFlags, suggestsItems } from '../formats/naming.ts';
import type { FlagAddress } from '../formats/override.ts';
import { indexAt } from '../formats/shapes/positions.ts';
import { isStateField } from '../formats/shapes/records.ts';
import { nameOf } from '../formats/source.ts';
import { isOn, spell } from '../formats/spelling.ts';

/** Steps that wrap a value, and name nothing. */
const ENVELOPE = /^(data|result|json|state|value)$/;
const BETWEEN_NAMES = /@data-|[/#.:"=[\]]/;
/** Their names are Flaglet's, and not the app's. */
const UNNAMED = /^(server|openfeature|vendor|byName):/;

export interface Identity {
  /** Its letters alone, so that `feature_flags` is `featureFlags`. Undefined where none has a fitting name. */
  collection?: string;
  /** Within the collection. */
  name: string;
}

export function identify({ source, path }: FlagAddress): Identity {
  const steps = path.length > 1 && isStateField(path.at(-1)) ? path.slice(0, -1) : path;
  const at = steps.slice(0, -1).findLastIndex(fitsFlags);
  const label = steps[at] ?? nameOf(source).split(BETWEEN_NAMES).findLast(fitsFlags);
  const name = steps
    .slice(at + 1)
    .filter((step, index, all) => index === all.length - 1 || !ENVELOPE.test(step))
    .join('.');
  const isAttribute = steps.some((step) => indexAt(step)) || suggestsItems(steps[at - 2]);
  const isNamed = path.length > 0 && !isAttribute && !UNNAMED.test(source);
  return { name, collection: isNamed ? label?.toLowerCase().replace(/[^a-z\d]/g, '') : undefined };
}

/** The same for every place of one flag. */
export function keyOf(address: FlagAddress): string | undefined {
  const { collection, name } = identify(address);
  return collection && `${collection}\0${name}`;
}

/** A value in the spelling of another place, or undefined if that cannot hold it. */
export function respell(value: Raw, { own }: Pick<Flag, 'own'>): Raw | undefined {
  if (value === null || own === null || own === 'null') return value;
  const on = isOn(value);
  if (on !== undefined && isOn(own) !== undefined) return spell(on, own);
  if (isContainer(own) || isContainer(value))
    return isContainer(own) && isContainer(value) ? value : undefined;
  if ([own, value].some((raw) => typeof parse(raw) === 'boolean')) return undefined;
  if (own[0] === '"') return stringify(toText(value));
  return Number.isFinite(parse(toText(value))) ? toText(value) : undefined;
}
