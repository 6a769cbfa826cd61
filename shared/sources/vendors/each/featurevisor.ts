import type { JsonMap } from '../../../formats/json.ts';
import { asText, hasFields, isBoolean } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { FlagState, Protocol, Vendor } from '../vendor.ts';

interface Force {
  segments?: unknown;
  conditions?: unknown;
  enabled?: boolean;
  variation?: string;
  variables?: JsonMap;
}

interface Traffic extends Force {
  percentage: number;
  allocation?: { variation: string; range?: [number, number] }[];
}

interface Variable {
  key: string;
  value?: unknown;
  defaultValue?: unknown;
  overrides?: { value: unknown }[];
}

/** Version 1 has lists where version 2 has maps. */
interface Variation {
  value: string;
  variables?: JsonMap | Variable[];
  variableOverrides?: Record<string, { value: unknown }[]>;
}

interface Feature {
  key?: string;
  bucketBy: unknown;
  traffic: Traffic[];
  force?: Force[];
  required?: unknown[];
  /** The feature's share of a group of features that exclude each other. */
  ranges?: unknown[];
  variations?: Variation[];
  variablesSchema?: Record<string, Variable> | Variable[];
}

type Datafile = { features: Record<string, Feature> };

/** The SDK uses only the first `force` rule that matches, so the override goes in each, and in a last rule for all. */
function force(feature: Feature, forced: Force): Feature {
  feature.force = [...(feature.force ?? []), { segments: '*' }].map((own: Force) => ({
    ...own,
    ...forced,
    variables: { ...own.variables, ...forced.variables },
  }));
  return feature;
}

export const protocol: Protocol<Datafile, Feature> = {
  name: 'featurevisor',
  address: /\/(?:featurevisor|datafile)-tag-(\w+)/,
  // The app fetches the datafile itself, from wherever it likes.
  mark: '"bucketBy":',
  forms: [
    {
      mark: /bucketBy/,
      open: (node) => 'schemaVersion' in node && 'features' in node && (node as Datafile),
    },
  ],
  groups: (datafile) => [datafile.features],
  isFlag: hasFields('bucketBy'),
  write({ name, value }, feature = { key: name, bucketBy: 'userId', traffic: [] }) {
    if (isBoolean(value)) return force(feature, { enabled: value });
    const variation = asText(value);
    // The SDK takes the first variation of that name, so a known variation keeps its variables.
    feature.variations = [...(feature.variations ?? []), { value: variation }];
    return force(feature, { enabled: true, variation });
  },
  writeVariable: (feature, key, value) => force(feature, { variables: { [key]: value } }),
};

const FULL_TRAFFIC = 100_000;

const isForAll = ({ segments, conditions }: Force): boolean =>
  segments === '*' || conditions === '*';

/** The states, on or off or both, that a rule's users may get. */
function statesUnder({ percentage, enabled }: Traffic, { required, ranges }: Feature): boolean[] {
  const byRule =
    enabled === undefined
      ? [percentage > 0, percentage >= FULL_TRAFFIC]
      : [enabled, enabled && percentage > 0];
  const byGroup = ranges?.length ? [true, false] : [];
  return [...new Set([...byRule, ...byGroup, ...(required?.length ? [false] : [])])];
}

function variationsUnder({ variation, allocation = [] }: Traffic): (string | undefined)[] {
  const allocated = allocation.filter(({ range }) => !range || range[0] < range[1]);
  return variation || !allocated.length ? [variation] : allocated.map((one) => one.variation);
}

/** Each set of variables that a variation may give: the plain set, and one more for each segment's override. */
function variablesOf({
  variables = {},
  variableOverrides = {},
}: Partial<Variation> = {}): JsonMap[] {
  const list = Array.isArray(variables) ? variables : [];
  const plain = Array.isArray(variables)
    ? Object.fromEntries(list.filter((one) => 'value' in one).map(({ key, value }) => [key, value]))
    : variables;
  const special = [
    ...Object.entries(variableOverrides),
    ...list.map(({ key, overrides = [] }) => [key, overrides] as const),
  ];
  return [
    plain,
    ...special.flatMap(([key, all]) => all.map(({ value }) => ({ ...plain, [key]: value }))),
  ];
}

export const vendor: Vendor<Datafile, Feature> = {
  protocol,
  title: 'Featurevisor',
  describe(feature) {
    const { traffic, force = [], variations = [], variablesSchema = {} } = feature;
    const defaults = Object.fromEntries(
      Object.entries(variablesSchema).map(([key, one]) => [
        Array.isArray(variablesSchema) ? one.key : key,
        one.defaultValue,
      ]),
    );
    const variants = variations.map(({ value }) => value);

    function statesOf(forced: Force, rule: Traffic): FlagState[] {
      const names = forced.variation ? [forced.variation] : variationsUnder(rule);
      return (forced.enabled === undefined ? statesUnder(rule, feature) : [forced.enabled]).flatMap(
        (isOn) =>
          names.flatMap((name) =>
            variablesOf(variations.find(({ value }) => value === name)).map((variables) => ({
              isOn,
              value: isOn && (name ?? true),
              variants,
              variables: { ...defaults, ...variables, ...rule.variables, ...forced.variables },
            })),
          ),
      );
    }
    return reachable(force, isForAll, {}).flatMap((forced) =>
      reachable(traffic, isForAll, { percentage: 0 }).flatMap((rule) => statesOf(forced, rule)),
    );
  },
};
