import { isString } from '../../formats/json.ts';
import { fitsFlags, suggestsConfig } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { AppRequest } from '../network/interceptor.ts';

/** A cache: every guard asks for the source of every request, and `location` is slow to read. */
const sources = new WeakMap<URL, Source>();

/** A response's source omits the query, so an override on `/api/flags?t=1` holds for `/api/flags?t=2`. */
export function responseSource(win: PageWindow, url: URL): Source {
  const source =
    sources.get(url) ??
    `response:${url.origin === win.location.origin ? '' : url.origin}${url.pathname}`;
  sources.set(url, source);
  return source;
}

const ORIGIN_OR_QUERY = /^https?:\/\/[^/]*|[?#].*/g;
/** In `/experiment/7/results`, “experiment” is a science tool's data and does not suggest flags. */
const EXPERIMENT_FOLDER =
  /[^/]*experiments?\/(?!(assign\w*|variants?|active|all|list|me|eval\w*|v\d+)\b|$)/gi;

/** The part of a response's name that says what it holds: its path. */
export const labelOf = (source: Source): string =>
  nameOf(source).replace(ORIGIN_OR_QUERY, '').replace(EXPERIMENT_FOLDER, '');

/** For a response about one flag, as in `response:/api/flag?flag=promo`: that flag's name. */
export const flagAskedIn = (source: Source): string | undefined =>
  source.match(/\?flag=(.*)/s)?.[1];

export function isNamedForFlags(source: Source): boolean {
  const path = labelOf(source);
  return fitsFlags(path) || suggestsConfig(path);
}

const OPERATION_NAME =
  /operationName"?\s*[:=]\s*"?(?!null\b)(\w+)|"query":\s*"(?:\\n|\s)*query (\w+)/;

/** GraphQL asks all its questions on one path: `response:/graphql#Flags`. */
export function withOperation(
  source: Source,
  { url, body }: Pick<AppRequest, 'url' | 'body'>,
): Source {
  const [, given, declared] = (isString(body) ? body : url.search).match(OPERATION_NAME) ?? [];
  const operation = given ?? declared;
  return operation ? `${source}#${operation}` : source;
}

/** Matches `?flag=promo`, `"flag": "promo"` or GraphQL's `(flag: "promo")`, if the value could be a flag's name. */
const NAMED_VALUE = /["?&({,]\s*([\w-]+)\\?"?\s*[:=]\s*\\?"?([a-z][\w.:-]*)(?=[\\"&]|$)/gi;
const FLAG_PARAMETER =
  /^(feature|flag|toggle|experiment|gate)([_-]?flag)?[_-]?(name|key|id|slug)?$/i;
const NAME_PARAMETER = /^(name|key|slug)$/i;
const ID_PARAMETER = /^id$/i;
/** In `"user": {"key": "ann"}`, the key names who is asking and not a flag. */
const ASKER = /"(user|context|properties|attributes|traits)"\s*:\s*\{[^{}]*\}/gi;
/** A `name` parameter may name a flag in any GraphQL operation (`#`), or at an address like `/is-enabled`. */
const MAY_ASK_FOR_ONE = /#|enabled/i;
const ENDS_AS_ONE = /(flag|feature|toggle)\/?$/i;
const LAST_STEP = /(?:flag|feature|toggle)s?\/([a-z][\w.:-]*)\/?$/i;
const LIKE_AN_ID = /[\da-f]{12}/i;
const MAX_PARAMETERS_LENGTH = 5000;

export const parametersOf = ({ url, body }: AppRequest): string =>
  decodeText(url.search) + (isString(body) ? body : '');

/**
 * The source for a request that names one flag: `response:/api/flag?flag=promo`. It is only a candidate, since it
 * takes the response to show that this is a lone flag.
 */
export function withFlagName(source: Source, parameters: string): Source[] {
  const text = parameters.length < MAX_PARAMETERS_LENGTH ? parameters.replace(ASKER, '') : '';
  const pairs = [...text.matchAll(NAMED_VALUE)];
  const valuesOf = (parameter: RegExp): string[] =>
    pairs.flatMap(([, key = '', value = '']) =>
      parameter.test(key) && !LIKE_AN_ID.test(value) ? value : [],
    );
  const takesName = pairs.length > 0 && (MAY_ASK_FOR_ONE.test(source) || fitsFlags(source));
  const mostTellingFirst = [
    valuesOf(FLAG_PARAMETER),
    takesName ? valuesOf(NAME_PARAMETER) : [],
    ENDS_AS_ONE.test(source) ? valuesOf(ID_PARAMETER) : [],
    source.match(LAST_STEP)?.slice(1) ?? [],
  ];
  const [name, rival] = mostTellingFirst.find(({ length }) => length) ?? [];
  return name && !rival ? [`${source}?flag=${name}`] : [];
}

/** The source without any operation, flag name or record: `response:/graphql#Flags` gives `response:/graphql`. */
export const addressOf = (source: Source): string => source.replace(/\/?([?#].*)?$/s, '');
