import { isMap, type JsonMap, parse } from '../json.ts';
import { indexAt } from '../shapes/positions.ts';

/** The newest version that this release reads. docs/formats.md says how to raise it. */
const NEWEST = 2;

const FIRST_RELEASE_SOURCE =
  /^((localStorage|sessionStorage|window|server|openfeature):|response:[^#?]*$)/;

interface Content {
  source: string;
  path?: string[];
  madeSource?: boolean;
  places?: Content[];
}

const suitsFirstRelease = ({ source, path = [], madeSource, places }: Content): boolean =>
  FIRST_RELEASE_SOURCE.test(source) &&
  !path.some((step) => indexAt(step)) &&
  !madeSource &&
  !places?.length;

/** Version 1 wherever release 0.1 can apply and reset the content, since old bookmarklets stay in use. */
export const versionFor = (content: Content[]): number =>
  content.every(suitsFirstRelease) ? 1 : NEWEST;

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
    if ((data.version === 1 || data.version === 2) && isSound(data)) return data as T;
  }
  throw Error(`${subject} is damaged or cut short.`);
}

export const isListOf = (value: unknown, isItem: (item: JsonMap) => boolean): value is JsonMap[] =>
  Array.isArray(value) && value.every((item) => item !== null && isItem(item));
