import { asWord, hasFields } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

/** A user's variant or, with `segments`, a flag that the SDK may evaluate itself. */
interface Entry {
  key: string;
  value?: unknown;
  payload?: unknown;
  metadata?: { default?: boolean; evaluationMode?: string };
  variants?: Record<string, Entry>;
  segments?: { variant?: string }[];
}

type Body = Record<string, Entry> | Entry[];

export const protocol: Protocol<Body, Entry> = {
  name: 'amplitude',
  address: /\/sdk\/v2\/(vardata|flags)/,
  // The second holds the variants that have been reported.
  cache: { key: /^amp-exp-(?!.*-options$)|^EXP_sent/ },
  groups: (body) => [body],
  isFlag: hasFields('key'),
  // A new flag goes among the user's variants.
  isPartial: Array.isArray,
  write({ value }, entry) {
    const key = asWord(value);
    // The vendor says “off” with a default variant that has no value.
    const variant = key === 'off' ? { key, metadata: { default: true } } : { key, value: key };
    if (!entry?.segments) return key === entry?.key ? entry : variant;
    return {
      ...entry,
      variants: { [key]: variant, ...entry.variants },
      segments: [{ variant: key }],
    };
  },
  writeVariable(entry, key, value) {
    if (key === 'payload') entry.payload = value;
  },
};

export const vendor: Vendor<Body, Entry> = {
  protocol,
  title: 'Amplitude',
  noise: /Storage:(amp-exp-|EXP_)/,
  describe({ key, value, payload, metadata, variants = {}, segments }) {
    if (!segments) return { value: value ?? key, variables: payload ? { payload } : {} };
    if (metadata?.evaluationMode !== 'local') return undefined;
    return {
      value: segments.at(-1)?.variant ?? 'off',
      variants: Object.keys(variants),
      hasRules: true,
    };
  },
};
