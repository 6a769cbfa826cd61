import { isString } from '../../formats/json.ts';
import { fitsFlags, suggestsConfig } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { PageWindow } from '../../page/hook.ts';
import type { AppRequest } from '../network/interceptor.ts';

/** Every guard asks this of every request, and the page's location is slow to read. */
const sources = new WeakMap<URL, Source>();

/** By its path, so that the query may change. */
export function responseSource(win: PageWindow, url: URL): Source {
  const source =
    sources.get(url) ??
    `response:${url.origin === win.location.origin ? '' : url.origin}${url.pathname}`;
  sources.set(url, source);
  return source;
}

const ORIGIN_OR_QUERY = /^https?:\/\/[^/]*|[?#].*/g;
/** Tools for science keep all their data under `/experiment/7/…`. */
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

/** A parameter, a key of JSON or an argument in GraphQL, and its value if that could be a name. */
const NAMED_VALUE = /["?&({,]\s*([\w-]+)\\?"?\s*[:=]\s*\\?"?([a-z][\w.:-]*)(?=[\\"&]|$)/gi;
const FLAG_PARAMETER =
  /^(feature|flag|toggle|experiment|gate)([_-]?flag)?[_-]?(name|key|id|slug)?$/i;
const NAME_PARAMETER = /^(name|key|slug)$/i;
const ID_PARAMETER = /^id$/i;
/** Its name and key are those of whoever asks. */
const ASKER = /"(user|context|properties|attributes|traits)"\s*:\s*\{[^{}]*\}/gi;
/** The name of a GraphQL operation need not say what it asks, and its response then does. */
const MAY_ASK_FOR_ONE = /#|enabled/i;
const ENDS_AS_ONE = /(flag|feature|toggle)\/?$/i;
const LAST_STEP = /(?:flag|feature|toggle)s?\/([a-z][\w.:-]*)\/?$/i;
const LIKE_AN_ID = /[\da-f]{12}/i;
const MAX_PARAMETERS_LENGTH = 5000;

export const parametersOf = ({ url, body }: AppRequest): string =>
  decodeText(url.search) + (isString(body) ? body : '');

/**
 * Where a request names one flag: `response:/api/flag?flag=promo`. Whether it asks for just that
 * flag, only its response can tell.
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

/** Without an operation or a flag's name. */
export const addressOf = (source: Source): string => source.replace(/\/?([?#].*)?$/s, '');
