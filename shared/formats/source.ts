/** Where a page keeps flags: `localStorage:flags`, `window:__ENV`, `response:/config.json`. */
export type Source = `${string}:${string}`;

export const isSource = (text: unknown): text is Source =>
  typeof text === 'string' && text.includes(':');

/** Stands for every source: its overrides go by a flag's name alone. */
export const BY_NAME: Source = 'byName:any';

/** The part that names the kind of source. */
export const prefixOf = (source: Source): string => source.slice(0, source.indexOf(':'));

export const nameOf = (source: Source): string => source.slice(source.indexOf(':') + 1);
