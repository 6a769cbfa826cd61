import { isMap, type JsonMap } from '../../../formats/json.ts';
import { hasFields, isBoolean } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { FlagState, NewValue, Protocol, Vendor } from '../vendor.ts';

/** A gate's value is a boolean. The value of a config, an experiment or a layer is a map of parameters. */
interface Entry {
  name: string;
  value: unknown;
}

interface Rule {
  passPercentage: number;
  conditions: { type: string }[];
  returnValue: unknown;
}

/** A flag's rules, which the on-device client gets in place of an `Entry` and evaluates itself. */
interface Spec {
  name: string;
  enabled: boolean;
  defaultValue: unknown;
  rules: Rule[];
}

const FOR_ALL = {
  id: 'default',
  passPercentage: 100,
  conditions: [{ type: 'public' }],
  returnValue: true,
};

const isSpec = (entry: Entry | Spec): entry is Spec => 'rules' in entry;

const plainValue = (entry: Entry | Spec): unknown =>
  isSpec(entry) ? entry.defaultValue : entry.value;

interface Body {
  has_updates: boolean;
  is_delta?: boolean;
  feature_gates: Record<string, Entry>;
  layer_configs?: Record<string, Entry>;
  dynamic_configs: Record<string, Entry>;
}

const isPlain = (value: unknown): boolean => !isBoolean(value) && !isMap(value);

function soleParameter(parameters: JsonMap): string | undefined {
  const [key, ...others] = Object.keys(parameters);
  return others.length ? undefined : key;
}

function writeVariable(entry: Entry | Spec, key: string | undefined, value: unknown): void {
  if (!key || !isMap(plainValue(entry))) return;
  // Set the parameter in each rule's result too, and leave the other parameters to the rules.
  const others = isSpec(entry) ? entry.rules.map(({ returnValue }) => returnValue) : [];
  for (const parameters of [plainValue(entry), ...others])
    if (isMap(parameters)) parameters[key] = value;
}

function write({ name, value, body }: NewValue<Body>, own?: Entry | Spec): Entry | Spec {
  const blank = isMap(value) && {};
  const entry =
    own ??
    (Array.isArray(body.feature_gates)
      ? { name, enabled: true, defaultValue: blank, rules: [] }
      : { name, value: blank });
  if (isPlain(value)) writeVariable(entry, soleParameter(plainValue(entry) as JsonMap), value);
  else if (isMap(value) !== isMap(plainValue(entry))) return entry;
  else if (!isSpec(entry)) entry.value = value;
  else
    Object.assign(entry, {
      enabled: true,
      defaultValue: isMap(value) && value,
      rules: value === true ? [FOR_ALL] : [],
    });
  return entry;
}

export const protocol: Protocol<Body, Entry | Spec> = {
  name: 'statsig',
  address: /\/(?:initialize|download_config_specs)\?.*\bk=(client-\w+)/,
  mark: '"feature_gates":',
  // One form serves for the caches of all Statsig's SDKs and for bootstraps: each holds whole payloads.
  forms: [
    {
      mark: /feature_gates/,
      open: (node) =>
        [node.feature_gates, node.dynamic_configs].every(
          (group) => isMap(group) || Array.isArray(group),
        ) && ({ ...node, has_updates: true, is_delta: false } as Body),
    },
  ],
  sortOf: (entry) => isMap(plainValue(entry)),
  hash(name) {
    let hash = 0;
    for (let index = 0; index < name.length; index++)
      hash = (hash * 31 + name.charCodeAt(index)) >>> 0;
    return String(hash);
  },
  groups: (body) =>
    body.has_updates === false
      ? []
      : [body.feature_gates, body.layer_configs ?? {}, body.dynamic_configs],
  isFlag: (entry) => hasFields('value')(entry) || hasFields('defaultValue', 'rules')(entry),
  // Overrides spoil a delta's checksum, and then the SDK asks for the whole payload.
  isPartial: (body) => !body.has_updates || !!body.is_delta,
  // A new flag needs no hash, since the SDK looks for the plain name first.
  write,
  writeVariable,
};

function outcomesOf({ enabled, defaultValue, rules }: Spec): unknown[] {
  const fallback = isMap(defaultValue) && defaultValue;
  const isForAll = ({ conditions }: Rule): boolean =>
    conditions.every(({ type }) => type === 'public');
  return reachable(enabled ? rules : [], isForAll, { ...FOR_ALL, passPercentage: 0 }).flatMap(
    ({ passPercentage, returnValue }) => [
      ...(passPercentage > 0 ? [fallback ? returnValue : true] : []),
      ...(passPercentage < 100 ? [fallback] : []),
    ],
  );
}

function stateOf(value: unknown): FlagState {
  if (!isMap(value)) return { value };
  const key = soleParameter(value);
  const isSole = key !== undefined && isPlain(value[key]);
  return { variables: value, ...(isSole && { value: value[key], soleVariable: key }) };
}

export const vendor: Vendor<Body, Entry | Spec> = {
  protocol,
  title: 'Statsig',
  noise: /Storage:(statsig\.|STATSIG_)|^window:__STATSIG__/,
  describe: (entry) => (isSpec(entry) ? outcomesOf(entry) : [entry.value]).map(stateOf),
};
