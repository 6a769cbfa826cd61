import { pathOf } from './address.ts';
import type { Protocol } from './vendor.ts';

/** For the hook. Taking the protocols from `VENDORS` would pull each vendor's listing code into the hook's bundle. */
export const PROTOCOLS: Protocol[] = Object.values(
  import.meta.glob<Protocol>('./each/*.ts', { eager: true, import: 'protocol' }),
);

export const protocolOfUrl = (url: URL): Protocol | undefined =>
  PROTOCOLS.find(({ address }) => address.test(pathOf(url)));
