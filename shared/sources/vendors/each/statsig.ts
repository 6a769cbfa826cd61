import { isMap, type JsonMap } from '../../../formats/json.ts';
import { hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

/** A gate's value is a boolean. That of a config, an experiment or a layer is a map of parameters. */
interface Entry {
  name: string;
  value: unknown;
}

interface Body {
  has_updates: boolean;
  is_delta?: boolean;
  feature_gates: Record<string, Entry>;
  layer_configs?: Record<string, Entry>;
  dynamic_configs: Record<string, Entry>;
}

const isPlain = (value: unknown): boolean => !isState(value) && !isMap(value);

function soleParameter(parameters: JsonMap): string | undefined {
  const [key, ...others] = Object.keys(parameters);
  return others.length ? undefined : key;
}

function writeVariable(entry: Entry, key: string | undefined, value: unknown): void {
  if (key && isMap(entry.value)) entry.value[key] = value;
}

export const protocol: Protocol<Body, Entry> = {
  name: 'statsig',
  address: /\/initialize\?.*\bk=(client-\w+)/,
  mark: '"feature_gates":',
  // The caches of all its SDKs hold payloads, and so does a bootstrap.
  forms: [
    {
      mark: /feature_gates/,
      open: (node) =>
        isMap(node.feature_gates) &&
        isMap(node.dynamic_configs) &&
        ({ ...node, has_updates: true, is_delta: false } as Body),
    },
  ],
  sortOf: ({ value }) => isMap(value),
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
  isFlag: hasFields('value'),
  // Overrides spoil a delta's checksum, and then the SDK asks for the whole payload.
  isPartial: (body) => !body.has_updates || !!body.is_delta,
  // The SDK looks for a new flag's plain name before its hash.
  write({ name, value }, entry = { name, value: isMap(value) && {} }) {
    if (isPlain(value)) writeVariable(entry, soleParameter(entry.value as JsonMap), value);
    else if (isMap(value) === isMap(entry.value)) entry.value = value;
    return entry;
  },
  writeVariable,
};

export const vendor: Vendor<Body, Entry> = {
  protocol,
  title: 'Statsig',
  noise: /Storage:(statsig\.|STATSIG_)|^window:__STATSIG__/,
  describe({ value }) {
    if (!isMap(value)) return { value };
    const key = soleParameter(value);
    const isSole = key !== undefined && isPlain(value[key]);
    return { variables: value, ...(isSole && { value: value[key], soleVariable: key }) };
  },
};
