/** The flags given to `<FlagsProvider>`. */
import { collect } from '../formats/collect.ts';
import { isMap } from '../formats/json.ts';
import { TOP, type Values, valuesByName } from '../formats/values.ts';
import { publish, SERVER } from '../sources/published/publish.ts';

/** A map, records or a list of names, with groups and objects inside as in the `flags` entry. */
export type ProvidedFlags = object;

/** Top-level values stay exactly as given, except that an object such as `{"enabled": true}` gives its state. */
function providedValues(flags: ProvidedFlags): Values {
  const given = isMap(flags) ? Object.entries(flags) : [];
  const plain = given.filter(([, value]) => !isMap(value));
  return new Map([...given, ...valuesByName(flags), ...plain]);
}

const isNameList = (flags: ProvidedFlags): boolean =>
  collect(flags, TOP).some(({ shape }) => shape === 'names');

export const provide = (outer: Values, flags: ProvidedFlags): Values =>
  new Map([...outer, ...providedValues(flags)]);

/** Lists the provided flags in Flaglet, until the returned function is called. */
export const publishProvided = (flags: ProvidedFlags): (() => void) =>
  publish(() => ({
    source: SERVER,
    seen: Object.fromEntries(providedValues(flags)),
    omitsOff: isNameList(flags),
  }));
