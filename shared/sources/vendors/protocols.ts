import { pathOf } from './address.ts';
import type { Protocol } from './vendor.ts';

/** For the hook. Taken from `VENDORS`, they would bring all of each vendor into its bundle. */
export const PROTOCOLS: Protocol[] = Object.values(
  import.meta.glob<Protocol>('./each/*.ts', { eager: true, import: 'protocol' }),
);

export const protocolOfUrl = (url: URL): Protocol | undefined =>
  PROTOCOLS.find(({ address }) => address.test(pathOf(url)));
