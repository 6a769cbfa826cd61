/** Data that is called "flags" or "features" but is not: countries, regexp flags, map features, headings, schemas. */
import { isMap, isString } from './json.ts';

const COUNTRY_CODE = /^([a-z]{2}|[A-Z]{2,3})$/;
const COUNTRY_NAME = /^[A-Z][a-z]+( [A-Z][a-z]+)*$/;
const REGEXP_FLAGS = /^[dgimsuvy]{1,4}$/;

/** A heading or a sentence. */
const WORDING = /^\p{Lu}\p{Ll}+$|\S \S+ \S|^[^ -~]+$|^\p{Lu}\p{Ll}+ \p{L}+$/u;

const isCountry = (name: string): boolean => COUNTRY_CODE.test(name) || COUNTRY_NAME.test(name);

/** `list` is the array or the text that holds the names. */
const isLookalikeList = (names: string[], key: string, list: unknown): boolean =>
  (isString(list) && (REGEXP_FLAGS.test(list) || WORDING.test(names.join()))) ||
  (key.toLowerCase() === 'flags' && names.length > 1 && names.every(isCountry));

/** True for `{"layout": "grid", "columns": 3}`, and false for a map of countries to images such as `fr.svg`. */
export const holdsOnlyVariants = (value: unknown): boolean =>
  isMap(value) &&
  Object.entries(value).every(
    ([name, variant]) =>
      !isCountry(name) && /^[\w-]+$|^[\d.]+$/.test(`${isMap(variant) ? '' : variant}`),
  );

export const isGeometry = (value: unknown): boolean =>
  isMap(value) && ('geometry' in value || value.type === 'FeatureCollection');

/** JSON Schema describes settings, and holds none. */
export const isSchema = (value: unknown): boolean =>
  isMap(value) && isMap(value.properties) && (value.type === 'object' || '$schema' in value);

export const LOOKALIKE_TESTS = { isLookalike: isLookalikeList, isOtherData: isSchema };
