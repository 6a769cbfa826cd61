import { isString, type JsonMap } from '../../../formats/json.ts';
import { asText, hasFields, isBoolean, isMapOf, refill } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface State {
  feature: { name: string };
  enabled: boolean;
  feature_state_value: unknown;
  /** The key of the option that a multivariate flag's value is from. */
  variant?: string;
}

/** An environment's flags, or an identity's. */
type Body = State[] & { flags?: State[] };

type Kept = Record<string, { enabled: boolean; value: unknown; variant?: string }>;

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
        Object.entries(flags as Kept).map(([name, { enabled, value, variant }]) => ({
          feature: { name },
          enabled,
          feature_state_value: value,
          variant,
        })),
      close({ flags }, body) {
        const entries = body.map(
          ({ feature, enabled, feature_state_value: value, variant }): [string, JsonMap] => {
            const name = spell(feature.name);
            return [name, { ...(flags as Kept)[name], enabled, value, variant }];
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
    const own = state.feature_state_value;
    if (!isBoolean(value) || isBoolean(own))
      state.feature_state_value = typeof value === 'object' ? asText(value) : value;
    // The new value's variant key is unknown, unless this flag's keys equal its values.
    if (state.feature_state_value !== own)
      state.variant = state.variant === own && isString(value) ? value : undefined;
    return { ...state, enabled: value !== false };
  },
  writeVariable(state, key, value) {
    if (key === 'variant') state.variant = asText(value);
  },
};

export const vendor: Vendor<Body, State> = {
  protocol,
  title: 'Flagsmith',
  noise: /Storage:FLAGSMITH_|\/analytics\/flags\/$/,
  describe: ({ enabled, feature_state_value: value, variant }) => ({
    isOn: enabled,
    variables: variant ? { variant } : {},
    value: value === null || value === '' ? enabled : value,
  }),
};
