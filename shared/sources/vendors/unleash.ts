import { type Vendor, variantOrState } from './vendor.ts';

interface Toggle {
  name: string;
  enabled: boolean;
  variant: { name: string; enabled: boolean; feature_enabled?: boolean };
}

const noVariant = (): Toggle['variant'] => ({ name: 'disabled', enabled: false });

export const unleash: Vendor<{ toggles: Toggle[] }> = {
  name: 'unleash',
  title: 'Unleash',
  address: /\/api\/frontend\/?(?:\?|$)/,
  // The address of an Unleash proxy is the team's own.
  mark: '"toggles":',
  cache: { key: /^unleash:.*:repo(LastUpdateTimestamp)?$/ },
  read: ({ toggles }) =>
    toggles.map((toggle) => ({
      name: toggle.name,
      ...variantOrState(toggle.enabled, toggle.variant.enabled ? toggle.variant.name : undefined),
      set(value) {
        toggle.enabled = value !== false;
        if (value === false) toggle.variant = noVariant();
        else if (value !== true) toggle.variant = { name: String(value), enabled: true };
        toggle.variant.feature_enabled = toggle.enabled;
      },
    })),
  add: ({ toggles }, name) => toggles.push({ name, enabled: false, variant: noVariant() }),
};
