import { type Raw, stringify, toText } from './json.ts';

const SPELLINGS = [
  ['false', 'true'],
  ['0', '1'],
  ['off', 'on'],
  ['no', 'yes'],
  ['disabled', 'enabled'],
] as const;

const spellingOf = (word: string): readonly string[] | undefined =>
  SPELLINGS.find((pair) => (pair as readonly string[]).includes(word));

/** What a value means as a switch, or undefined if it is not one. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'object') return undefined;
  const word = String(value).toLowerCase();
  const spelling = spellingOf(word);
  return spelling && spelling[1] === word;
}

export const isOn = (raw: Raw): boolean | undefined => (raw ? toBoolean(toText(raw)) : undefined);

/** On or off, in the words, case and type of `like`, which must be a switch. */
export function spell(on: boolean, like: string): string {
  const sample = toText(like);
  let word = spellingOf(sample.toLowerCase())?.[on ? 1 : 0] as string;
  if (on === toBoolean(sample)) return like;
  if (/^[A-Z]+$/.test(sample)) word = word.toUpperCase();
  else if (/^[A-Z]/.test(sample)) word = word.replace(/./, (first) => first.toUpperCase());
  return like[0] === '"' ? stringify(word) : word;
}
