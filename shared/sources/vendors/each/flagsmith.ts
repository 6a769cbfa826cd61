import { asText, hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface State {
  feature: { name: string };
  enabled: boolean;
  feature_state_value: unknown;
}

/** An environment's flags, or an identity's. */
type Body = State[] & { flags?: State[] };

export const protocol: Protocol<Body, State> = {
  name: 'flagsmith',
  address: /\/v1\/(?:flags|identities)\/(?:\?|$)/,
  mark: '"feature_state_value":',
  // The SDK passes over an entry that has no `api`.
  cache: { key: /^FLAGSMITH_DB/, fields: /^(api|flags)$/ },
  groups: (body) => [body.flags ?? body],
  isFlag: hasFields('feature_state_value'),
  write({ name, value }, state = { feature: { name }, enabled: false, feature_state_value: null }) {
    if (!isState(value) || isState(state.feature_state_value))
      state.feature_state_value = typeof value === 'object' ? asText(value) : value;
    return { ...state, enabled: value !== false };
  },
};

export const vendor: Vendor<Body, State> = {
  protocol,
  title: 'Flagsmith',
  noise: /Storage:FLAGSMITH_|\/analytics\/flags\/$/,
  describe: ({ enabled, feature_state_value: value }) => ({
    isOn: enabled,
    value: value === null || value === '' ? enabled : value,
  }),
};
