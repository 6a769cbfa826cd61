import type { Protocol } from './vendor.ts';

/** For the hook. Taken from `VENDORS`, they would bring all of each vendor into its bundle. */
export const PROTOCOLS: Protocol[] = Object.values(
  import.meta.glob<Protocol>('./each/*.ts', { eager: true, import: 'protocol' }),
);
