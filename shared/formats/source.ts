/** Where a page keeps flags: `localStorage:flags`, `window:__ENV`, `response:/config.json`. */
export type Source = `${string}:${string}`;

export const isSource = (text: unknown): text is Source =>
  typeof text === 'string' && text.includes(':');

/** The source of an override that has only a flag's name, and so may reach any source. */
export const BY_NAME: Source = 'byName:any';

/** The kind of source: `localStorage:flags` gives `localStorage`. */
export const prefixOf = (source: Source): string => source.slice(0, source.indexOf(':'));

export const nameOf = (source: Source): string => source.slice(source.indexOf(':') + 1);
