import { asText, hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Variant {
  id: string;
  key: string;
  attachment?: string;
}

interface Flag {
  key: string;
  name: string;
  type: string;
  enabled: boolean;
  rollouts?: unknown[];
  rules?: { distributions?: { variant: Variant }[] }[];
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
    const type = `${isState(value) ? 'BOOLEAN' : 'VARIANT'}_FLAG_TYPE`;
    const forced = { key: name, name, type, ...flag, enabled: value !== false, rollouts: [] };
    if (isState(value)) return forced;
    const key = asText(value);
    const known = variantsOf(flag).find((variant) => variant.key === key);
    return { ...forced, rules: [], defaultVariant: known ?? { id: key, key } };
  },
};

export const vendor: Vendor<{ flags: Flag[] }, Flag> = {
  protocol,
  title: 'Flipt',
  describe(flag) {
    const { type, enabled, rollouts, rules, defaultVariant } = flag;
    if (type === 'BOOLEAN_FLAG_TYPE') return { value: enabled, hasRules: !!rollouts?.length };
    return {
      isOn: enabled,
      value: defaultVariant?.key ?? '',
      variants: variantsOf(flag).map(({ key }) => key),
      hasRules: !!rules?.length,
    };
  },
};
