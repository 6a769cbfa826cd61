import { asWord, hasFields, isMapOf, refill } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { Protocol, Vendor } from '../vendor.ts';

/** A user's variant or, with `segments`, a flag that the SDK may evaluate itself. */
interface Entry {
  key: string;
  value?: unknown;
  payload?: unknown;
  metadata?: { default?: boolean; evaluationMode?: string };
  variants?: Record<string, Entry>;
  segments?: Segment[];
}

interface Segment {
  variant?: string;
  conditions?: unknown[];
  bucket?: { allocations: { distributions: { variant: string }[] }[] };
}

type Body = Record<string, Entry> | Entry[];

export const protocol: Protocol<Body, Entry> = {
  name: 'amplitude',
  address: /\/sdk\/v2\/(vardata|flags)/,
  payloadOmitsOff: true,
  forms: [
    {
      key: /^amp-exp-.*-flags$/,
      open: (node) => isMapOf(node, 'key', 'segments') && (Object.values(node) as Entry[]),
      close: (node, body) =>
        refill(
          node,
          Object.values(body).map((entry) => [entry.key, entry]),
        ),
    },
    { key: /^amp-exp-/, open: (node) => isMapOf(node, 'key') && (node as Body) },
  ],
  reports: {
    key: /^EXP_sent_/,
    in: (data) => data,
    of: ({ key, metadata }) => (metadata?.default ? null : key),
  },
  sortOf: ({ segments }) => !!segments,
  groups: (body) => [body],
  isFlag: hasFields('key'),
  // A list holds flag definitions. Calling it partial sends a new flag to the user's variants instead.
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
  noise: /Storage:EXP_(sent_|unsent_|.*_PROVIDER$)/,
  describe({ key, value, payload, metadata, variants = {}, segments }) {
    if (!segments) return { value: value ?? key, variables: payload ? { payload } : {} };
    if (metadata?.evaluationMode !== 'local') return undefined;
    const isForAll = ({ variant, conditions }: Segment): unknown => variant && !conditions?.length;
    const bucketed = ({ bucket }: Segment): string[] =>
      bucket?.allocations.flatMap(({ distributions }) =>
        distributions.map(({ variant }) => variant),
      ) ?? [];
    return reachable(segments, isForAll, { variant: 'off' })
      .flatMap((segment) => [...bucketed(segment), ...(segment.variant ? [segment.variant] : [])])
      .map((variant) => ({ value: variant, variants: Object.keys(variants) }));
  },
};
