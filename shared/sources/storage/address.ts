import type { Source } from '../../formats/source.ts';

export type StorageName = 'localStorage' | 'sessionStorage';

/** The entry that `<Feature>` reads and `defineFlags` writes. */
export const FLAGS_ENTRY: Source = 'localStorage:flags';
