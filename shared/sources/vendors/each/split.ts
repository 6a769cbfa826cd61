import { parse, stringify } from '../../../formats/json.ts';
import { asWord, hasFields } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Definition {
  name: string;
  status: string;
  killed: boolean;
  defaultTreatment: string;
  trafficAllocation?: number;
  prerequisites?: unknown[];
  conditions: {
    matcherGroup: { matchers: { matcherType: string }[] };
    partitions: { treatment: string; size: number }[];
  }[];
}

interface Body {
  ff?: { d: Definition[]; s: number };
  /** From older SDKs and proxies. */
  splits?: Definition[];
  since?: number;
  /** A stream's notice, as JSON. */
  data?: string;
}

export const protocol: Protocol<Body, Definition> = {
  name: 'split',
  address: /\/splitChanges\?/,
  stream: { address: /\/sse\?.*SplitSDK/, events: /^message$/ },
  cache: { key: /SPLITIO\.(split|trafficType|flagSet)/ },
  groups: (body, event) => (event ? [] : [body.ff?.d ?? body.splits]),
  isFlag: hasFields('defaultTreatment'),
  isPartial: (body) => (body.ff?.s ?? body.since) !== -1,
  write: ({ name, value }, definition) => ({
    name,
    conditions: [],
    ...definition,
    status: 'ACTIVE',
    killed: true,
    defaultTreatment: asWord(value),
  }),
  protect(body) {
    // A notice kills a flag or brings it compressed. Bare, it makes the SDK fetch the change.
    const { type, changeNumber } = (parse(body.data) ?? {}) as Record<string, string>;
    if (type?.startsWith('SPLIT_')) body.data = stringify({ type: 'SPLIT_UPDATE', changeNumber });
  },
};

export const vendor: Vendor<Body, Definition> = {
  protocol,
  title: 'Split',
  noise: /Storage:.*SPLITIO\./,
  describe({ killed, defaultTreatment, conditions, trafficAllocation = 100, prerequisites }) {
    const forAll = conditions?.find(({ matcherGroup }) =>
      matcherGroup.matchers.every(({ matcherType }) => matcherType === 'ALL_KEYS'),
    );
    const [commonest] = forAll?.partitions.toSorted((one, other) => other.size - one.size) ?? [];
    const partitions = conditions?.flatMap((condition) => condition.partitions) ?? [];
    const value = (!killed && commonest?.treatment) || defaultTreatment;
    const mayDiffer =
      partitions.some(({ treatment, size }) => size > 0 && treatment !== value) ||
      (value !== defaultTreatment && (trafficAllocation < 100 || !!prerequisites?.length));
    return {
      value,
      variants: [...partitions.map(({ treatment }) => treatment), defaultTreatment],
      hasRules: !killed && mayDiffer,
    };
  },
  removed: ({ ff, splits = [] }) =>
    (ff?.d ?? splits).flatMap(({ name, status }) => (status === 'ARCHIVED' ? name : [])),
};
