import type { Guard } from '../page/hook.ts';

/** Found by file name, not through `sources/all.ts`, so that the hook's bundle has only each source's guard. */
export const ALL_GUARDS: Guard[] = Object.values(
  import.meta.glob<Guard>('../sources/*/guard.ts', { eager: true, import: 'guard' }),
);
