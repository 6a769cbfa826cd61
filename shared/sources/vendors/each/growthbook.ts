import { isMap, type JsonMap } from '../../../formats/json.ts';
import { isMapOf, spelledLike } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { Protocol, Vendor } from '../vendor.ts';

/** A forced value, an experiment or a prerequisite. */
interface Rule {
  force?: unknown;
  variations?: unknown[];
  contextualVariations?: unknown[];
  condition?: object;
  parentConditions?: { gate?: boolean }[];
  filters?: unknown[];
  range?: unknown;
  coverage?: number;
}

interface Feature {
  defaultValue?: unknown;
  rules?: Rule[];
}

interface Body {
  features: Record<string, Feature>;
  encryptedFeatures?: string;
}

const isFlag = (feature: unknown): boolean =>
  isMap(feature) &&
  ('defaultValue' in feature || 'rules' in feature || !Object.keys(feature).length);

/** An app's own features may have a `defaultValue` too, but usually beside other fields, such as a label. */
function isPayload({ features, dateUpdated }: JsonMap): boolean {
  const isBare = (feature: unknown): boolean =>
    Object.keys(feature as object).every((key) => /^(defaultValue|rules)$/.test(key));
  return (
    isMapOf(features, 'defaultValue') &&
    (!!dateUpdated || Object.values(features as JsonMap).every(isBare))
  );
}

export const protocol: Protocol<Body, Feature> = {
  name: 'growthbook',
  address: /\/api\/(?:features|eval)\/(sdk-\w+)/,
  mark: '"dateUpdated":',
  stream: { address: /\/sub\/([\w-]+)/, events: /^features$/ },
  forms: [
    {
      // Matches the start of the first feature, since `defaultValue` alone is common in other code.
      mark: /\bfeatures\\*"?:\s*\{[^{}]{1,500}\{(\s*\}|[^{}]{0,200}(defaultValue|rules))/,
      open: (node) => isPayload(node) && (node as unknown as Body),
    },
  ],
  groups: (body) => [body.encryptedFeatures ? undefined : body.features],
  isFlag,
  write: ({ value }, feature) => ({ defaultValue: spelledLike(feature?.defaultValue, value) }),
};

/** Even a rollout to all passes over a user who has no id. */
const isForAll = (rule: Rule): boolean =>
  'force' in rule &&
  !Object.keys(rule.condition ?? {}).length &&
  !rule.parentConditions?.some(({ gate }) => !gate) &&
  !rule.filters?.length &&
  !rule.range &&
  rule.coverage === undefined;

function valuesOf(rule: Rule): unknown[] {
  const blocked = rule.parentConditions?.some(({ gate }) => gate) ? [null] : [];
  const given =
    'force' in rule ? [rule.force] : (rule.contextualVariations ?? rule.variations ?? []);
  return [...given, ...blocked];
}

export const vendor: Vendor<Body, Feature> = {
  protocol,
  title: 'GrowthBook',
  noise: /^window:(_growthbook|growthbook_config)/,
  sealed: { mark: /"encryptedFeatures":"/, reason: 'its flags are encrypted' },
  describe({ defaultValue = null, rules = [] }) {
    const variants = [defaultValue, ...rules.flatMap(valuesOf)].filter((value) => value !== null);
    return reachable(rules, isForAll, { force: defaultValue })
      .flatMap(valuesOf)
      .map((value) => ({ value, variants }));
  },
};
