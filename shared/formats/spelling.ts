import { type Raw, stringify, toText } from './json.ts';

/** Opposites have the same index in the two lists. */
const ON = ['true', '1', 'on', 'yes', 'enabled'];
const OFF = ['false', '0', 'off', 'no', 'disabled'];

/** What a value means as a switch, or undefined if it is not one. */
export function toBoolean(value: unknown): boolean | undefined {
  const word = typeof value === 'object' ? '' : String(value).toLowerCase();
  if (ON.includes(word)) return true;
  return OFF.includes(word) ? false : undefined;
}

export const rawToBoolean = (raw: Raw): boolean | undefined =>
  raw ? toBoolean(toText(raw)) : undefined;

const ALL_CAPITALS = /^[A-Z]+$/;
const CAPITALISED = /^[A-Z]/;

/** On or off, in the words, case and type of `like`, which must be a switch. */
export function spell(on: boolean, like: string): string {
  const sample = toText(like);
  if (on === toBoolean(sample)) return like;
  const [from, to] = on ? [OFF, ON] : [ON, OFF];
  let word = to[from.indexOf(sample.toLowerCase())] as string;
  if (ALL_CAPITALS.test(sample)) word = word.toUpperCase();
  else if (CAPITALISED.test(sample)) word = word.replace(/./, (first) => first.toUpperCase());
  return like[0] === '"' ? stringify(word) : word;
}

/** The neighbour whose spelling a new flag copies: a switch, and preferably not a 0 or a 1, which may be a count. */
export function pickModel<Item>(items: Item[], stateOf: (item: Item) => unknown): Item | undefined {
  const switches = items.filter((item) => toBoolean(stateOf(item)) !== undefined);
  return switches.find((item) => !/\d/.test(`${stateOf(item)}`)) ?? switches[0] ?? items[0];
}
