import { isMap, type JsonMap } from '../../formats/json.ts';
import { check, mapFlags, type Vendor, type VendorFlag } from './vendor.ts';

type Entries = Record<string, { name: string; value: unknown }>;

interface Body {
  has_updates: boolean;
  feature_gates: Entries;
  dynamic_configs: Entries;
  layer_configs?: Entries;
}

function toFlag(entry: Entries[string], name: string): VendorFlag {
  check('value' in entry);
  return {
    name,
    ...(isMap(entry.value) ? { variables: entry.value } : { value: entry.value }),
    set: (value) => Object.assign(entry, { value }),
    setVariable: (key, value) => Object.assign(entry.value as JsonMap, { [key]: value }),
  };
}

export const statsig: Vendor<Body> = {
  name: 'statsig',
  title: 'Statsig',
  address: /\/initialize\?.*\bk=client-/,
  mark: '"feature_gates":',
  cache: { key: /^statsig\.cached\.evaluations\./ },
  hash(name) {
    let hash = 0;
    for (let index = 0; index < name.length; index++)
      hash = (hash * 31 + name.charCodeAt(index)) | 0;
    return String(hash >>> 0);
  },
  read: (body) =>
    body.has_updates === false
      ? []
      : [body.feature_gates, body.dynamic_configs, body.layer_configs ?? {}].flatMap((entries) =>
          mapFlags(entries, toFlag),
        ),
  add(body, name, value) {
    // The SDK looks for a plain name before its hash.
    (isMap(value) ? body.dynamic_configs : body.feature_gates)[name] = { name, value };
  },
  isPartial: (body) => body.has_updates === false,
};
