/** Names that end in a hash of the build, such as `__kit_a1b2c3`, and the patterns that stand for them. */
import { sourcesOf } from '../../formats/stored/record.ts';
import type { Page } from '../kind.ts';

const STEM_AND_ENDING = /^(\w+_)([a-z\d]{5,})$/i;
const LETTERS_AND_DIGITS = /[a-z]\d+[a-z]|\d[a-z]|^\d+$|\d{3}/i;
const UNSPEAKABLE = /^[a-z]*([^aeiouy]{4}|q[^u]|[jvxz][^aeiou]|[^aeiou][jqxz])[a-z]*$/;

/** `__kit_*`, if the name seems to change with each build, or is known to. */
export function patternOf(name: string, { record }: Page): string | undefined {
  const [, stem, ending = ''] = name.match(STEM_AND_ENDING) ?? [];
  if (!stem) return undefined;
  const recorded = sourcesOf(record);
  if (recorded.includes(`window:${name}`)) return undefined;
  const isHash =
    LETTERS_AND_DIGITS.test(ending) || (stem.startsWith('__') && UNSPEAKABLE.test(ending));
  return isHash || recorded.includes(`hashed:${stem}*`) ? `${stem}*` : undefined;
}

const NOT_IN_A_NAME = /\W/g;

/** The names in a text that fit a pattern such as `__kit_*`. */
export const namesLike = (pattern: string, text: string): string[] =>
  text.match(RegExp(`\\b${pattern.replace(NOT_IN_A_NAME, '')}[a-zA-Z\\d]{5,}\\b`, 'g')) ?? [];
