import type { JsonMap } from '../../../formats/json.ts';
import { asText, hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Force {
  segments?: unknown;
  enabled?: boolean;
  variation?: string;
  variables?: JsonMap;
}

interface Traffic extends Force {
  percentage: number;
  allocation?: { variation: string }[];
}

interface Feature {
  bucketBy: unknown;
  traffic: Traffic[];
  force?: Force[];
  required?: unknown[];
  variations?: { value: string; variables?: JsonMap }[];
  variablesSchema?: Record<string, { defaultValue: unknown }>;
}

type Datafile = { features: Record<string, Feature> };

/** The SDK heeds only the first that matches, so each must say it. What else they force stays. */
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
  groups: (datafile) => [datafile.features],
  isFlag: hasFields('bucketBy'),
  write({ value }, feature = { bucketBy: 'userId', traffic: [] }) {
    if (isState(value)) return force(feature, { enabled: value });
    const variation = asText(value);
    // The SDK takes the first of that name, so a known variation keeps its variables.
    feature.variations = [...(feature.variations ?? []), { value: variation }];
    return force(feature, { enabled: true, variation });
  },
  writeVariable: (feature, key, value) => force(feature, { variables: { [key]: value } }),
};

const FULL_TRAFFIC = 100_000;

const isForAll = ({ segments }: Force): boolean => segments === '*';

export const vendor: Vendor<Datafile, Feature> = {
  protocol,
  title: 'Featurevisor',
  describe({ traffic, force = [], required = [], variations = [], variablesSchema = {} }) {
    const [forced, rule] = [force.find(isForAll), traffic.find(isForAll)];
    const isOn = forced?.enabled ?? rule?.enabled ?? !!rule?.percentage;
    const value =
      forced?.variation ??
      rule?.variation ??
      rule?.allocation?.[0]?.variation ??
      variations[0]?.value;
    const defaults = Object.entries(variablesSchema).map(([key, one]) => [key, one.defaultValue]);
    const isSplit = ({ percentage, allocation = [] }: Traffic): boolean =>
      percentage % FULL_TRAFFIC > 0 || allocation.length > 1;
    return {
      isOn,
      value: value ?? isOn,
      variants: variations.map((variation) => variation.value),
      variables: {
        ...Object.fromEntries(defaults),
        ...variations.find((variation) => variation.value === value)?.variables,
        ...rule?.variables,
        ...forced?.variables,
      },
      hasRules:
        required.length > 0 || ![...force, ...traffic].every(isForAll) || traffic.some(isSplit),
    };
  },
};
