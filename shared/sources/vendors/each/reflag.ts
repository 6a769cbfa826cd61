import { stringify } from '../../../formats/json.ts';
import { asText, hasFields, isBoolean, isMapOf } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Feature {
  key: string;
  isEnabled: boolean;
  targetingVersion: number;
  config?: { key?: string | null; payload?: unknown };
}

type Body = { features: Record<string, Feature> };

export const protocol: Protocol<Body, Feature> = {
  name: 'reflag',
  address: /\/features\/evaluated/,
  forms: [
    {
      key: /^__reflag_fetched/,
      open: ({ flags }) => isMapOf(flags, 'isEnabled') && ({ features: flags } as Body),
    },
  ],
  groups: (body) => [body.features],
  isFlag: hasFields('isEnabled'),
  write: ({ name, value }, feature) => ({
    key: name,
    targetingVersion: 0,
    ...feature,
    isEnabled: value !== false,
    ...(!isBoolean(value) && { config: { ...feature?.config, key: asText(value) } }),
  }),
  writeVariable({ config }, key, value) {
    if (key === 'payload' && config) config.payload = value;
  },
};

export const vendor: Vendor<Body, Feature> = {
  protocol,
  title: 'Reflag',
  noise: /Storage:__reflag_/,
  sdkOverrides: { key: /^__reflag_overrides$/, in: (data) => data },
  describe({ isEnabled, config }) {
    const payload = config?.payload ?? {};
    return {
      isOn: isEnabled,
      value: config?.key ?? isEnabled,
      variables: stringify(payload) === '{}' ? {} : { payload },
    };
  },
};
