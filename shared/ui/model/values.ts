import { meaningOf, stateOf, turned } from '../../formats/codecs.ts';
import { IS_COMPACT } from '../../formats/compact.ts';
import { isContainer, parse, type Raw, stringify, toText } from '../../formats/json.ts';
import { isName } from '../../formats/shapes/names.ts';
import { fitsPair } from '../../formats/shapes/pairs.ts';
import { rawToBoolean, spell, toBoolean } from '../../formats/spelling.ts';
import type { Row } from '../../places/model.ts';

type FlagType = 'boolean' | 'number' | 'text' | 'json';

export const MASK = '••••••';
export const NOT_JSON = 'Enter valid JSON.';

const NUMBER_START = /^[-\d]/;
const RESERVED_NAMES = ['__proto__', 'constructor', 'prototype'];

export function typeOf(raw: Raw): FlagType {
  if (rawToBoolean(raw) !== undefined) return 'boolean';
  if (raw?.[0] === '"') return 'text';
  return NUMBER_START.test(raw ?? '') ? 'number' : 'json';
}

const isTrueOrFalse = (value: Raw): boolean => value === 'true' || value === 'false';

/** A vendor's flag may take `true` and `false` as well as its variants. */
const isTurnedOnOrOff = (row: Row, value: Raw): boolean =>
  !IS_COMPACT && !!row.canBeOff && isTrueOrFalse(value);

export function showsAsSwitch(row: Row, value: Raw): boolean {
  if (isTurnedOnOrOff(row, value)) return true;
  if (row.codec) return stateOf(row, value) !== undefined;
  const like = row.own ?? value;
  return stateOf(row, like) !== undefined && stateOf(row, value ?? like) !== undefined;
}

/** The other position of a switch, in the app's own spelling. */
export const flipped = (row: Row, value: Raw): string =>
  turned(
    row,
    !rawToBoolean(meaningOf(row, value)),
    rawToBoolean(row.own) === undefined ? value : row.own,
  );

export function showValue(row: Row, stored: Raw): string {
  const value = meaningOf(row, stored);
  return value === null ? (row.absentAs ?? 'not set') : toText(value) || '""';
}

/** A string stays a string. Otherwise the text is JSON if it can be. */
export function fromFreeText(row: Row, text: string): string {
  const isString = row.own?.[0] === '"' || row.item || row.fixedType === 'string';
  return isString || parse(text) === undefined ? stringify(text) : text.trim();
}

/** Turns text into a value with the type and spelling of `like`. The error says what to enter instead. */
export function fromText(row: Row, text: string, like: Raw = row.own): string {
  if (row.codec) {
    const stored = row.codec.write(text.trim());
    const choices = row.variants?.map((variant) => showValue(row, variant)) ?? ['true', 'false'];
    if (stored === undefined) throw Error(`Enter ${choices.join(' or ')}.`);
    return stored;
  }
  if (like === null || like === 'null') return fromFreeText(row, text);
  const type = row.isCount && like[0] !== '"' ? 'number' : typeOf(like);
  if (type === 'text') return stringify(text);
  const trimmed = text.trim();
  if (type === 'boolean') {
    const on = toBoolean(trimmed);
    if (on !== undefined) return spell(on, like);
    if (like[0] === '"') return stringify(text);
    if (!/\d/.test(like)) throw Error('Enter true or false.');
  }
  if (type === 'json') return toCompactJson(trimmed);
  if (!Number.isFinite(parse(trimmed))) throw Error('Enter a number, such as 20 or 1.5.');
  return trimmed;
}

const SPACE_OR_STRING = /\s+|("(?:\\.|[^"\\])*")/g;

/** Takes out the line breaks and indents that the field added for display. */
function toCompactJson(text: string): string {
  if (parse(text) === undefined) throw Error(NOT_JSON);
  return text.includes('\n') ? text.replace(SPACE_OR_STRING, '$1') : text;
}

/** Reads a value from a link such as `?flaglet=promo,-chat`, where `true` and `false` mean on and off. */
export const fromLinkValue = (row: Row, value: string): string =>
  isTurnedOnOrOff(row, value) && rawToBoolean(row.own) === undefined
    ? value
    : fromText(row, toText(value));

/** Throws unless the flag's place can hold the value, whether typed or imported. */
export function checkFits(row: Row, value: Raw): void {
  const { path, item, own, fixedType, isRequired } = row;
  const name = path.at(-1) ?? '';
  if (row.unlisted && path.some((step) => RESERVED_NAMES.includes(step))) {
    throw Error('That name is reserved.');
  }
  if (item && (!isName(name) || name !== name.trim())) throw Error('A list cannot hold that name.');
  if (item === 'member' && !isTrueOrFalse(value)) throw Error('Enter true or false.');
  if (item === 'pair' && value && !fitsPair(value))
    throw Error('Leave out , ; & | and spaces at the ends.');
  if (row.codec && value && row.codec.read(value) === null) throw Error('It has no such variant.');
  const isFlattened = value && isContainer(own) && !isContainer(value) && !row.canBeOff;
  const isRetyped = value === null ? isRequired : fixedType && typeof parse(value) !== fixedType;
  if (isFlattened || isRetyped) {
    throw Error('This flag must keep its type.');
  }
}
