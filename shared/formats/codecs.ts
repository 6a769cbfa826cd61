/** Codecs are for flags whose stored value differs from what it means. An override always holds the stored value. */
import type { Codec, Flag } from './flag.ts';
import { isSameData, isString, parse, type Raw, stringify } from './json.ts';
import { type Definition, decidedVariant, isDefinition } from './shapes/flagd.ts';
import { rawToBoolean, spell, toBoolean } from './spelling.ts';

/** For a name in a list such as `disabledFeatures`, where being present means off. */
export const OFF_LIST: Codec = {
  read: (stored) => String(stored !== 'true'),
  write: (text) => (toBoolean(text) === undefined ? undefined : String(!toBoolean(text))),
};

export const ONE_OR_EMPTY: Codec = {
  read: (stored) => String(stored !== '""'),
  write: (text) =>
    text && toBoolean(text) === undefined ? undefined : toBoolean(text) ? '"1"' : '""',
};

/** A flagd flag is overridden at `defaultVariant`, or as a whole if its targeting or state would beat that. */
export function describeFlagd(definition: Definition, path: string[]): Partial<Flag> {
  const { variants } = definition;
  const names = Object.keys(variants);
  const nameOf = (value: unknown): string | undefined =>
    names.find((name) => isSameData(variants[name], value));
  const isSwitch = !!nameOf(true) && !!nameOf(false);
  const isDecided = decidedVariant(definition) !== undefined;
  const toStored = (defaultVariant: string): string =>
    stringify(
      isDecided
        ? defaultVariant
        : { ...definition, state: 'ENABLED', defaultVariant, targeting: undefined },
    );
  const codec: Codec = {
    read(stored) {
      const value = parse(stored);
      const name = isDefinition(value) ? decidedVariant(value) : value;
      if (!isString(name) || !names.includes(name)) return null;
      return stringify(isSwitch ? variants[name] : name);
    },
    write(text) {
      const named = names.includes(text) ? text : (nameOf(text) ?? nameOf(parse(text)));
      const name = (isSwitch && nameOf(toBoolean(text))) || named;
      return name && toStored(name);
    },
  };
  return {
    path: isDecided ? [...path, 'defaultVariant'] : path,
    own: stringify(isDecided ? definition.defaultVariant : definition),
    codec,
    isRequired: true,
    variants: isSwitch && isDecided ? undefined : names.map(toStored),
    absentAs: isDecided ? undefined : definition.state === 'ENABLED' ? 'rules decide' : 'disabled',
  };
}

export const meaningOf = ({ codec }: Pick<Flag, 'codec'>, stored: Raw): Raw =>
  codec && stored ? codec.read(stored) : stored;

/** Undefined for a value that is no switch. */
export const stateOf = (flag: Flag, stored = flag.own): boolean | undefined =>
  flag.isCount ? undefined : rawToBoolean(meaningOf(flag, stored));

/** The value that turns a switch on or off, spelled as `like` is. */
export const turned = ({ codec }: Flag, on: boolean, like: Raw): string =>
  codec?.write(String(on)) ?? spell(on, like ?? 'true');
