import { isString, type JsonMap } from '../../../formats/json.ts';
import { asText, hasFields, isBoolean, isMapOf, refill } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface State {
  feature: { name: string };
  enabled: boolean;
  feature_state_value: unknown;
}

/** An environment's flags, or an identity's. */
type Body = State[] & { flags?: State[] };

type Kept = Record<string, { enabled: boolean; value: unknown }>;

const spell = (name: string): string => name.toLowerCase().replaceAll(' ', '_');

export const protocol: Protocol<Body, State> = {
  name: 'flagsmith',
  address: /\/v1\/(?:flags|identities)\/(?:\?|$)/,
  mark: '"feature_state_value":',
  // The SDK's state, which it caches and which a server hands over.
  forms: [
    {
      mark: /\bflags\\*"?:\s*\{[^{}]{1,200}\{[^{}]{0,200}enabled/,
      open: ({ api, flags }) =>
        isString(api) &&
        isMapOf(flags, 'enabled', 'value') &&
        Object.entries(flags as Kept).map(([name, { enabled, value }]) => ({
          feature: { name },
          enabled,
          feature_state_value: value,
        })),
      close({ flags }, body) {
        const entries = body.map(
          ({ feature, enabled, feature_state_value: value }): [string, JsonMap] => {
            const name = spell(feature.name);
            return [name, { ...(flags as Kept)[name], enabled, value }];
          },
        );
        refill(flags as Kept, entries);
      },
    },
  ],
  spell,
  groups: (body) => [body.flags ?? body],
  isFlag: hasFields('feature_state_value'),
  write({ name, value }, state = { feature: { name }, enabled: false, feature_state_value: null }) {
    if (!isBoolean(value) || isBoolean(state.feature_state_value))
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
