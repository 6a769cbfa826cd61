/** Where a page keeps flags: `localStorage:flags`, `window:__ENV`, `response:/config.json`. */
export type Source = `${string}:${string}`;

export const isSource = (text: unknown): text is Source =>
  typeof text === 'string' && text.includes(':');

/** Stands for every source: its overrides go by a flag's name alone. */
export const BY_NAME: Source = 'byName:any';

/** The part that names the kind of source. */
export const prefixOf = (source: Source): string => source.slice(0, source.indexOf(':'));

export const nameOf = (source: Source): string => source.slice(source.indexOf(':') + 1);

const ORIGIN_OR_QUERY = /^https?:\/\/[^/]*|[?#].*/g;
/** Tools for science keep all their data under `/experiment/7/…`. */
const EXPERIMENT_FOLDER =
  /[^/]*experiments?\/(?!(assign\w*|variants?|active|all|list|me|eval\w*|v\d+)\b|$)/gi;

/** The part of a source's name that says what it holds. For a response, that is its path. */
export const labelOf = (source: Source): string =>
  prefixOf(source) === 'response'
    ? nameOf(source).replace(ORIGIN_OR_QUERY, '').replace(EXPERIMENT_FOLDER, '')
    : nameOf(source);

/** For a response about one flag, as in `response:/api/flag?flag=promo`: that flag's name. */
export const flagAskedIn = (source: Source): string | undefined =>
  source.match(/^response:.*\?flag=(.*)/s)?.[1];
