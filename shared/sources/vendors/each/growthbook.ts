import { isMap } from '../../../formats/json.ts';
import { spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Feature {
  defaultValue?: unknown;
  /** Forced values, experiments and prerequisites alike. */
  rules?: { force?: unknown; variations?: unknown[] }[];
}

interface Body {
  features: Record<string, Feature>;
  encryptedFeatures?: string;
}

export const protocol: Protocol<Body, Feature> = {
  name: 'growthbook',
  address: /\/api\/(?:features|eval)\/(sdk-\w+)/,
  mark: '"dateUpdated":',
  stream: { address: /\/sub\/([\w-]+)/, events: /^features$/ },
  cache: { key: /^gbFeaturesCache$/ },
  groups: (body) => [body.encryptedFeatures ? undefined : body.features],
  isFlag: (feature) => isMap(feature) && ('defaultValue' in feature || 'rules' in feature),
  write: ({ value }, feature) => ({ defaultValue: spelledLike(feature?.defaultValue, value) }),
};

export const vendor: Vendor<Body, Feature> = {
  protocol,
  title: 'GrowthBook',
  noise: /^window:(_growthbook|growthbook_config)/,
  describe: ({ defaultValue = null, rules = [] }) => ({
    value: defaultValue,
    variants: rules.flatMap(({ force, variations = [] }) =>
      force === undefined ? variations : [force],
    ),
    hasRules: rules.length > 0,
  }),
};
