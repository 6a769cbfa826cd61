export type SourceKind =
  'localStorage' | 'sessionStorage' | 'window' | 'response' | 'server' | 'openfeature';

/** A place where a page keeps flags: `localStorage:flags`, `window:__ENV`, `response:/config.json`. */
export type Source = `${SourceKind}:${string}`;

export const FLAGS_ENTRY: Source = 'localStorage:flags';
export const SERVER: Source = 'server:flags';
export const OPENFEATURE: Source = 'openfeature:flags';

export const kindOf = (source: Source): SourceKind => source.split(':')[0] as SourceKind;

export const nameOf = (source: Source): string => source.slice(source.indexOf(':') + 1);

export const isStorage = (source: Source): boolean => kindOf(source).endsWith('Storage');

/** Handed over by the app as a flat map, whose names and types are fixed. */
export const isPublished = (source: Source): boolean => source === SERVER || source === OPENFEATURE;

/** Made anew on every load, so only the early hook can override it. */
export const isHooked = (source: Source): boolean => !isStorage(source) && !isPublished(source);

export const isSource = (text: string): boolean =>
  /^((local|session)Storage|window|response|server|openfeature):/.test(text);
