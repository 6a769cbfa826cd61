/** Combines the states that a flag's rules may give into one, since Flaglet cannot tell which this user gets. */
import type { NonEmpty } from '../../formats/edit.ts';
import { type JsonMap, stringify } from '../../formats/json.ts';
import type { FlagState } from './vendor.ts';

export interface CombinedState extends FlagState {
  /** If the states differ, the values that the flag may have. `value` is then just one of them. */
  choices?: unknown[];
  /** Like `choices`, for each variable that differs. */
  variableChoices?: Record<string, unknown[]>;
  /** The flag has an on/off state besides its value, even if `isOn` is not known. */
  hasState?: boolean;
  /** Why the states differ, if the cause is not the vendor's rules. */
  doubt?: string;
}

const distinct = (values: unknown[]): unknown[] => [
  ...new Map(
    values.filter((value) => value !== undefined).map((value) => [stringify(value), value]),
  ).values(),
];

export function combine(states: NonEmpty<CombinedState>): CombinedState {
  const [first, ...others] = states;
  if (!others.length) return first;
  const values = distinct(states.flatMap(({ value, choices }) => choices ?? [value]));
  const onOrOff = distinct(states.map(({ isOn }) => isOn));
  const variables: JsonMap = Object.assign({}, ...states.map((state) => state.variables));
  const variableChoices = Object.keys(variables)
    .map(
      (key) =>
        [
          key,
          distinct(states.flatMap((one) => one.variableChoices?.[key] ?? [one.variables?.[key]])),
        ] as const,
    )
    .filter(([, choices]) => choices.length > 1);
  return {
    ...first,
    isOn: onOrOff.length > 1 ? undefined : first.isOn,
    hasState: onOrOff.length > 0,
    variants: distinct(states.flatMap(({ variants = [] }) => variants)),
    variables,
    choices: values.length > 1 ? values : undefined,
    variableChoices: Object.fromEntries(variableChoices),
  };
}

/** The rules that some user may reach: up to the first that holds for everyone, and `otherwise` if none does. */
export function reachable<Rule>(
  rules: Rule[],
  isForAll: (rule: Rule) => unknown,
  otherwise: Rule,
): Rule[] {
  const last = rules.findIndex(isForAll);
  return last < 0 ? [...rules, otherwise] : rules.slice(0, last + 1);
}
