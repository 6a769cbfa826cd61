import type { Guard } from '../page/hook.ts';

/** Found by their file name, so that the hook's bundle holds nothing else of a source. */
export const ALL_GUARDS: Guard[] = Object.values(
  import.meta.glob<Guard>('../sources/*/guard.ts', { eager: true, import: 'guard' }),
);
