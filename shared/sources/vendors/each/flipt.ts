import { asText, hasFields, isBoolean } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Variant {
  id: string;
  key: string;
  attachment?: string;
}

interface Targeted {
  segments?: { constraints?: unknown[] }[];
}

interface Rollout {
  threshold?: { percentage?: number; value?: boolean };
  segment?: Targeted & { value?: boolean };
}

interface Rule extends Targeted {
  distributions?: { variant: Variant; rollout?: number }[];
}

interface Flag {
  key: string;
  name: string;
  type: string;
  enabled: boolean;
  rollouts?: Rollout[];
  rules?: Rule[];
  defaultVariant?: Variant;
}

const variantsOf = (flag?: Flag): Variant[] => [
  ...(flag?.rules ?? []).flatMap((rule) => rule.distributions ?? []).map(({ variant }) => variant),
  ...(flag?.defaultVariant ? [flag.defaultVariant] : []),
];

export const protocol: Protocol<{ flags: Flag[] }, Flag> = {
  name: 'flipt',
  address: /\/snapshot\/namespace\/([^?]+)/,
  groups: (snapshot) => [snapshot.flags],
  isFlag: hasFields('enabled'),
  write({ name, value }, flag) {
    const type = `${isBoolean(value) ? 'BOOLEAN' : 'VARIANT'}_FLAG_TYPE`;
    const forced = { key: name, name, type, ...flag, enabled: value !== false, rollouts: [] };
    if (isBoolean(value)) return forced;
    const key = asText(value);
    const known = variantsOf(flag).find((variant) => variant.key === key);
    return { ...forced, rules: [], defaultVariant: known ?? { id: key, key } };
  },
};

const targetsAll = ({ segments = [] }: Targeted = {}): boolean =>
  segments.length > 0 &&
  segments.every(({ constraints }) => Array.isArray(constraints) && !constraints.length);

function valuesOfSwitch({ enabled, rollouts = [] }: Flag): boolean[] {
  const isForAll = ({ threshold, segment }: Rollout): boolean =>
    (threshold?.percentage ?? 0) >= 100 || targetsAll(segment);
  return reachable(rollouts, isForAll, { segment: { value: enabled } })
    .filter(({ threshold }) => !threshold || threshold.percentage)
    .map(({ threshold, segment }) => !!(threshold ?? segment)?.value);
}

/** A user whom a rule's shares leave out gets the default. */
function variantKeys({ rules = [], defaultVariant }: Flag): string[] {
  return reachable(rules, targetsAll, {}).flatMap(({ distributions = [] }) => {
    const shares = distributions.filter(({ rollout }) => rollout !== 0);
    const isWhole = shares.reduce((sum, { rollout = 0 }) => sum + rollout, 0) >= 100;
    return [
      ...shares.map(({ variant }) => variant.key),
      ...(isWhole ? [] : [defaultVariant?.key ?? '']),
    ];
  });
}

export const vendor: Vendor<{ flags: Flag[] }, Flag> = {
  protocol,
  title: 'Flipt',
  describe(flag) {
    if (flag.type === 'BOOLEAN_FLAG_TYPE') return valuesOfSwitch(flag).map((value) => ({ value }));
    const variants = variantsOf(flag).map(({ key }) => key);
    if (!flag.enabled) return { isOn: false, value: false, variants };
    return variantKeys(flag).map((value) => ({ isOn: true, value, variants }));
  },
};
