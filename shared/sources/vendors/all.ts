import type { Vendor } from './vendor.ts';

export const VENDORS: Vendor[] = Object.values(
  import.meta.glob<Vendor>('./each/*.ts', { eager: true, import: 'vendor' }),
);
