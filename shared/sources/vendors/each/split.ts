import { isMap, parse, stringify } from '../../../formats/json.ts';
import { asWord, hasFields, refill } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Definition {
  name: string;
  status: string;
  killed: boolean;
  defaultTreatment: string;
  trafficAllocation?: number;
  prerequisites?: unknown[];
  conditions: Condition[];
}

interface Condition {
  matcherGroup?: {
    matchers: {
      matcherType: string;
      negate?: boolean;
      keySelector?: { attribute?: string | null } | null;
    }[];
  };
  partitions: { treatment: string; size: number }[];
}

interface Body {
  ff?: { d: Definition[]; s: number };
  /** From older SDKs and proxies. */
  splits?: Definition[];
  since?: number;
  /** A stream's notice, as JSON. */
  data?: string;
}

const FLAG_KEY = /SPLITIO\.split\.(.+)/;

export const protocol: Protocol<Body, Definition> = {
  name: 'split',
  address: /\/splitChanges\?/,
  stream: { address: /\/sse\?.*SplitSDK/, events: /^message$/ },
  forms: [
    {
      key: FLAG_KEY,
      // Split stores one entry for each flag, so an added flag starts from an absent entry.
      unwrap: (text) => (text === null ? { json: '{}', wrap: String } : undefined),
      open: (node) =>
        ('defaultTreatment' in node || !Object.keys(node).length) && {
          splits: node.name ? [{ ...node } as unknown as Definition] : [],
          since: node.name ? 0 : -1,
        },
      close(node, { splits }, key) {
        const definition = splits?.find(({ name }) => name === key.match(FLAG_KEY)?.[1]);
        refill(node, Object.entries(definition ?? {}));
        return !!definition;
      },
    },
    // `initialRolloutPlan`
    {
      mark: /splitChanges\\*"?:/,
      isBootstrap: true,
      open: ({ splitChanges }) => isMap(splitChanges) && isMap(splitChanges.ff) && splitChanges,
    },
  ],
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
    // A notice may kill a flag or carry it compressed. Stripped, it makes the SDK fetch the change, which we patch.
    const { type, changeNumber } = (parse(body.data) ?? {}) as Record<string, string>;
    if (type?.startsWith('SPLIT_')) body.data = stringify({ type: 'SPLIT_UPDATE', changeNumber });
  },
};

/** On an attribute, `ALL_KEYS` passes over the users who lack it. */
const isForAll = ({ matcherGroup }: Condition): unknown =>
  matcherGroup?.matchers.every(
    ({ matcherType, negate, keySelector }) =>
      matcherType === 'ALL_KEYS' && !negate && !keySelector?.attribute,
  );

export const vendor: Vendor<Body, Definition> = {
  protocol,
  title: 'Split',
  noise: /Storage:.*SPLITIO\./,
  describe({ killed, defaultTreatment, conditions = [], trafficAllocation = 100, prerequisites }) {
    const byDefault: Condition = { partitions: [{ treatment: defaultTreatment, size: 100 }] };
    const variants = [...conditions, byDefault].flatMap(({ partitions }) =>
      partitions.map(({ treatment }) => treatment),
    );
    const mayFallShort = trafficAllocation < 100 || !!prerequisites?.length;
    const reached = killed
      ? [byDefault]
      : [...reachable(conditions, isForAll, byDefault), ...(mayFallShort ? [byDefault] : [])];
    return reached
      .flatMap(({ partitions }) => partitions)
      .filter(({ size }) => size > 0)
      .map(({ treatment }) => ({ value: treatment, variants }));
  },
  removed: ({ ff, splits = [] }) =>
    (ff?.d ?? splits).flatMap((one) => (one?.status === 'ARCHIVED' ? one.name : [])),
};
