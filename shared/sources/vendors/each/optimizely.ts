import { parse } from '../../../formats/json.ts';
import { asText, hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Variable {
  id: string;
  key: string;
  type: string;
  subType?: string;
  defaultValue: string;
}

interface Flag {
  id: string;
  key: string;
  rolloutId?: string;
  experimentIds: string[];
  variables: Variable[];
}

interface Variation {
  key?: string;
  featureEnabled?: boolean;
  variables?: { id: string; value: string }[];
}

interface Rule {
  id: string;
  variations: Variation[];
  trafficAllocation?: { endOfRange: number }[];
}

interface Datafile {
  featureFlags: Flag[];
  experiments: Rule[];
  groups: { experiments: Rule[] }[];
  rollouts: { id: string; experiments: Rule[] }[];
  holdouts?: unknown[];
}

const isNamed = ({ key }: Variation): boolean => key !== 'on' && key !== 'off';

/** The last is the one for everyone else. */
const rulesOf = (flag: Flag, body: Datafile): Rule[] => [
  ...[body, ...body.groups]
    .flatMap(({ experiments }) => experiments)
    .filter(({ id }) => flag.experimentIds.includes(id)),
  ...(body.rollouts.findLast(({ id }) => id === flag.rolloutId)?.experiments ?? []),
];

/** Variations give values by id, so they have none for a namesake, and the SDK takes the later. */
function writeVariable({ variables }: Flag, key: string | undefined, value: unknown): void {
  const own = variables.find((variable) => variable.key === key);
  if (own) variables.push({ ...own, id: `flaglet-${own.id}`, defaultValue: asText(value) });
}

export const protocol: Protocol<Datafile, Flag> = {
  name: 'optimizely',
  address: /\/datafiles\/(\w+)\.json/,
  mark: '"rolloutId":',
  groups: (body) => [body.featureFlags],
  isFlag: hasFields('experimentIds', 'variables'),
  write({ name, value, body }, flag = { id: name, key: name, experimentIds: [], variables: [] }) {
    const variations = rulesOf(flag, body).flatMap((rule) => rule.variations);
    const chosen = isState(value)
      ? { ...variations.at(-1), key: value ? 'on' : 'off', featureEnabled: value }
      : variations.filter(isNamed).find(({ key }) => key === value);
    if (!chosen) {
      if (flag.variables.length === 1) writeVariable(flag, flag.variables[0]?.key, value);
      return flag;
    }
    // A rollout of its own, since other flags may share its rules.
    const id = `flaglet-${flag.id}`;
    const rule = {
      id,
      key: id,
      audienceIds: [],
      variations: [{ variables: [], ...chosen, id }],
      trafficAllocation: [{ entityId: id, endOfRange: 10000 }],
    };
    body.rollouts.push({ id, experiments: [rule] });
    return { ...flag, rolloutId: id, experimentIds: [] };
  },
  writeVariable,
};

function readVariable({ id, type, subType, defaultValue }: Variable, given?: Variation): unknown {
  const usages = given?.featureEnabled ? given.variables : [];
  const text = usages?.find((usage) => usage.id === id)?.value ?? defaultValue;
  return (subType ?? type) === 'string' ? text : (parse(text) ?? text);
}

export const vendor: Vendor<Datafile, Flag> = {
  protocol,
  title: 'Optimizely',
  noise: /^window:optimizely/,
  describe(flag, body) {
    const rules = rulesOf(flag, body);
    const all = rules.flatMap((rule) => rule.variations);
    const given = all.at(-1);
    const isOn = !!given?.featureEnabled;
    const variables = Object.fromEntries(
      flag.variables.map((variable) => [variable.key, readVariable(variable, given)]),
    );
    const variants = all.filter(isNamed).map(({ key }) => key);
    const [key, ...others] = Object.keys(variables);
    const isSole = key && !others.length && !variants.length && !isState(variables[key]);
    return {
      isOn,
      value: given && isNamed(given) ? given.key : isOn,
      variants,
      variables,
      hasRules: all.length > 1 || (rules[0]?.trafficAllocation?.[0]?.endOfRange ?? 10000) < 10000,
      note: body.holdouts?.length ? 'A user in a global holdout keeps its value' : undefined,
      ...(isSole && {
        value: variables[key],
        soleVariable: key,
        variants: all.map((one) => readVariable(flag.variables.at(-1) as Variable, one)),
      }),
    };
  },
};
