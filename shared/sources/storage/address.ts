import type { Source } from '../../formats/source.ts';

export type StorageName = 'localStorage' | 'sessionStorage';

/** The entry that `<Feature>` reads and `defineFlags` writes. */
export const FLAGS_ENTRY: Source = 'localStorage:flags';

const ENTRY = /^(local|session)Storage:/;

export const isEntry = (source: Source): boolean => ENTRY.test(source);

/** Of a key that is one flag, such as `feature:promo`. */
export const KEY_STEM = /^.*?(flag|feature|toggle|experiment|ff)s?[^a-z\d]+/i;
