import { parse } from '../../../formats/json.ts';
import { asText, hasFields, isBoolean } from '../entries.ts';
import { reachable } from '../outcomes.ts';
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
  id?: string;
  key?: string;
  featureEnabled?: boolean;
  variables?: { id: string; value: string }[];
}

interface Rule {
  id: string;
  variations: Variation[];
  status?: string;
  audienceIds?: unknown[];
  audienceConditions?: unknown[];
  /** Users' ids, each with a variation's key. */
  forcedVariations?: Record<string, string>;
  trafficAllocation?: { entityId?: string; endOfRange: number }[];
}

interface Datafile {
  featureFlags: Flag[];
  experiments: Rule[];
  groups: { experiments: Rule[] }[];
  rollouts: { id: string; experiments: Rule[] }[];
  holdouts?: unknown[];
}

const OURS = 'flaglet-';
const ALL_TRAFFIC = 10_000;

const isNamed = ({ key }: Variation): boolean => key !== 'on' && key !== 'off';

/** A flag's experiments and then its rollout rules, the last of which is for everyone else. */
const rulesOf = (flag: Flag, body: Datafile): Rule[] => [
  ...[body, ...body.groups]
    .flatMap(({ experiments }) => experiments)
    .filter(({ id }) => flag.experimentIds.includes(id)),
  ...(body.rollouts.findLast(({ id }) => id === flag.rolloutId)?.experiments ?? []),
];

/** Adds a variable with the same key and a new id. The SDK takes the later one, and no variation sets that id. */
function writeVariable({ variables }: Flag, key: string | undefined, value: unknown): void {
  const own = variables.find((variable) => variable.key === key);
  if (own) variables.push({ ...own, id: OURS + own.id, defaultValue: asText(value) });
}

export const protocol: Protocol<Datafile, Flag> = {
  name: 'optimizely',
  address: /\/datafiles\/(\w+)\.json/,
  mark: '"rolloutId":',
  forms: [
    {
      mark: /rolloutId/,
      open: (node) =>
        Array.isArray(node.featureFlags) &&
        Array.isArray(node.rollouts) &&
        (node as unknown as Datafile),
    },
  ],
  groups: (body) => [body.featureFlags],
  isFlag: hasFields('experimentIds', 'variables'),
  write({ name, value, body }, flag = { id: name, key: name, experimentIds: [], variables: [] }) {
    const variations = rulesOf(flag, body).flatMap((rule) => rule.variations);
    const chosen = isBoolean(value)
      ? { ...variations.at(-1), key: value ? 'on' : 'off', featureEnabled: value }
      : variations.filter(isNamed).find(({ key }) => key === value);
    if (!chosen) {
      if (flag.variables.length === 1) writeVariable(flag, flag.variables[0]?.key, value);
      return flag;
    }
    // Give the flag a new rollout, since other flags may share the existing rules.
    const id = OURS + flag.id;
    const rule = {
      id,
      key: id,
      audienceIds: [],
      variations: [{ variables: [], ...chosen, id }],
      trafficAllocation: [{ entityId: id, endOfRange: ALL_TRAFFIC }],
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

/** The variations that a rule may give. Undefined stands for the users whom the rule passes over. */
function outcomesOf({
  variations,
  trafficAllocation,
  forcedVariations = {},
}: Rule): (Variation | undefined)[] {
  if (!trafficAllocation) return variations;
  const shares = trafficAllocation.filter(
    ({ endOfRange }, index) => endOfRange > (trafficAllocation[index - 1]?.endOfRange ?? 0),
  );
  return [
    ...shares.map(({ entityId }) => variations.find(({ id }) => id === entityId)),
    ...variations.filter(({ key }) => Object.values(forcedVariations).includes(key as string)),
    ...((shares.at(-1)?.endOfRange ?? 0) < ALL_TRAFFIC ? [undefined] : []),
  ];
}

/** Undefined stands for the users whom no rule takes, and for those held out. */
function variationsGiven(flag: Flag, body: Datafile): (Variation | undefined)[] {
  const isForAll = (rule: Rule): boolean =>
    !(rule.audienceConditions ?? rule.audienceIds)?.length &&
    !body.groups.some(({ experiments }) => experiments.includes(rule)) &&
    outcomesOf(rule).every(Boolean);
  const running = rulesOf(flag, body).filter(
    ({ status = 'Running', id }) => status === 'Running' || !flag.experimentIds.includes(id),
  );
  const rules = reachable<Rule | undefined>(running, (rule) => rule && isForAll(rule), undefined);
  const isHeldOut = !!body.holdouts?.length && !flag.rolloutId?.startsWith(OURS);
  return [
    ...rules.flatMap((rule) => (rule ? outcomesOf(rule).filter(Boolean) : [undefined])),
    ...(isHeldOut ? [undefined] : []),
  ];
}

export const vendor: Vendor<Datafile, Flag> = {
  protocol,
  title: 'Optimizely',
  noise: /^window:optimizely/,
  describe(flag, body) {
    const all = rulesOf(flag, body).flatMap((rule) => rule.variations);
    const variants = all.filter(isNamed).map(({ key }) => key);
    const note = body.holdouts?.length ? 'A user in a global holdout keeps its value' : undefined;
    return variationsGiven(flag, body).map((given) => {
      const isOn = !!given?.featureEnabled;
      const variables = Object.fromEntries(
        flag.variables.map((variable) => [variable.key, readVariable(variable, given)]),
      );
      const [key, ...others] = Object.keys(variables);
      const isSole = key && !others.length && !variants.length && !isBoolean(variables[key]);
      return {
        isOn,
        value: given && isNamed(given) ? given.key : isOn,
        variants,
        variables,
        note,
        ...(isSole && {
          value: variables[key],
          soleVariable: key,
          variants: all.map((one) => readVariable(flag.variables.at(-1) as Variable, one)),
        }),
      };
    });
  },
};
