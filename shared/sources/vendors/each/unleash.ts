import { asText, hasFields, isBoolean } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Toggle {
  name: string;
  enabled: boolean;
  variant: {
    name?: string;
    enabled?: boolean;
    feature_enabled?: boolean;
    payload?: { type?: string; value: string };
  };
}

const isFlag = (toggle: Toggle): boolean =>
  'enabled' in toggle && hasFields('name', 'enabled')(toggle.variant);

export const protocol: Protocol<{ toggles: Toggle[] }, Toggle> = {
  name: 'unleash',
  address: /\/api\/frontend\/?(?:\?|$)/,
  // The address of an Unleash proxy is the team's own.
  mark: '{"toggles":[',
  payloadOmitsOff: true,
  writeOmitsOff: true,
  forms: [
    { key: /^unleash:.*:repo$/, open: (node) => Array.isArray(node) && { toggles: node } },
    {
      mark: /variant\\*"?:\s*\{[^{}]{0,200}(enabled|payload)/,
      open: (node) =>
        Array.isArray(node) && node.length > 0 && node.every(isFlag) && { toggles: node },
    },
  ],
  groups: (body) => [body.toggles],
  isFlag,
  write({ name, value }, toggle) {
    if (value === false) return undefined;
    const variant = {
      name: 'disabled',
      enabled: false,
      ...toggle?.variant,
      ...(!isBoolean(value) && { name: asText(value), enabled: true }),
      feature_enabled: true,
    };
    return { ...toggle, name, enabled: true, variant };
  },
  writeVariable({ variant }, key, value) {
    if (key === 'payload' && variant.payload) variant.payload.value = asText(value);
  },
};

export const vendor: Vendor<{ toggles: Toggle[] }, Toggle> = {
  protocol,
  title: 'Unleash',
  noise: /Storage:unleash:/,
  describe: ({ enabled, variant }) => ({
    isOn: enabled,
    value: variant.enabled ? variant.name : enabled,
    variables: variant.payload && { payload: variant.payload.value },
  }),
};
