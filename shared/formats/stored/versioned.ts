import { isMap, type JsonMap, parse } from '../json.ts';
import { isIdStep } from '../shapes/ids.ts';
import { indexAt } from '../shapes/positions.ts';

/** The newest version that this release reads. docs/formats.md says how to raise it. */
const NEWEST = 3;

const FIRST_RELEASE_SOURCE =
  /^((localStorage|sessionStorage|window|server|openfeature):|response:[^#?]*$)/;
const NAMES_RECORD = /^response:.*\?(?!flag=)/;

interface Content {
  source: string;
  path?: string[];
  madeSource?: boolean;
  places?: Content[];
  left?: unknown;
  isEverywhere?: boolean;
}

function versionOf({
  source,
  path = [],
  madeSource,
  places = [],
  left,
  isEverywhere,
}: Content): number {
  if (NAMES_RECORD.test(source) || path.some(isIdStep) || (left && isEverywhere)) return 3;
  if (places.length) return Math.max(2, versionFor(places));
  return FIRST_RELEASE_SOURCE.test(source) && !path.some(indexAt) && !madeSource ? 1 : 2;
}

/** The oldest version whose release can apply and reset the content, since old bookmarklets stay in use. */
export const versionFor = (content: Content[]): number =>
  content.reduce((version, one) => Math.max(version, versionOf(one)), 1);

export function checkVersion(version: unknown, subject: string, newest = NEWEST): void {
  if (typeof version !== 'object' && Number(version) > newest) {
    throw Error(`${subject} is from a newer Flaglet and was left untouched. Update Flaglet.`);
  }
}

/** Throws, naming `subject`, for a newer version and for damage. */
export function parseVersioned<T>(
  text: string,
  subject: string,
  isSound: (data: JsonMap) => boolean,
  newest = NEWEST,
): T {
  const data = parse(text);
  if (isMap(data)) {
    checkVersion(data.version, subject, newest);
    if ([1, 2, 3].includes(data.version as number) && isSound(data)) return data as T;
  }
  throw Error(`${subject} is damaged or cut short.`);
}

export const isListOf = (value: unknown, isItem: (item: JsonMap) => boolean): value is JsonMap[] =>
  Array.isArray(value) && value.every((item) => item !== null && isItem(item));
