import { isMap, type JsonMap } from '../../../formats/json.ts';
import { hasFields, isMapOf, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Entry {
  value?: unknown;
  version: number;
}

/** One flag's change. The newer protocol has its entry in `object`. */
interface Change {
  event: string;
  data: Entry & { key: string; kind?: string; object?: Entry };
}

type Body = Record<string, Entry> & Change['data'] & { events?: Change[] };

/** Undefined for a payload that is a map of all the flags. */
function changesIn(body: Body, event?: string): Change[] | undefined {
  if (Array.isArray(body.events)) return body.events;
  return event && event !== 'put' ? [{ event, data: body }] : undefined;
}

const changesOfType = (type: RegExp, body: Body, event?: string): Change['data'][] | undefined =>
  changesIn(body, event)?.flatMap((change) => (type.test(change.event) ? change.data : []));

/** A bootstrap maps names to values, and also has two keys of metadata. */
const namesIn = (bootstrap: JsonMap): string[] =>
  Object.keys(bootstrap).filter((name) => name !== '$flagsState' && name !== '$valid');

export const protocol: Protocol<Body, Entry> = {
  name: 'launchdarkly',
  address: /\/sdk\/(?:evalx\/(\w+)|poll\/eval)/,
  stream: { address: /\/eval\/(\w+)|\/sdk\/stream\//, events: /^(put|patch|delete)/ },
  forms: [
    {
      key: /^(ld:|LaunchDarkly_)/,
      open: (node) => isMapOf(node, 'value', 'version') && (node as Body),
    },
    {
      mark: /\$flagsState/,
      isBootstrap: true,
      open: (node) =>
        isMap(node.$flagsState) &&
        (Object.fromEntries(namesIn(node).map((name) => [name, { value: node[name] }])) as Body),
      close(node, body) {
        for (const name of namesIn(node)) if (!(name in body)) delete node[name];
        for (const name of Object.keys(body)) node[name] = body[name]?.value;
      },
    },
  ],
  groups: (body, event) =>
    changesOfType(/put|patch/, body, event)?.map((data) => ({
      [data.key]: data.object ?? data,
    })) ?? [body],
  isFlag: hasFields('value'),
  isPartial: (body, event) => !!changesIn(body, event),
  // A new flag gets version 0, so that the vendor's real flag replaces it if one is created.
  write: ({ value }, entry = { version: 0 }) =>
    Object.assign(entry, { value: spelledLike(entry.value, value) }),
  protect(body, names, event) {
    // Disarm a deletion: the SDK ignores one with an old version or, in the newer protocol, an unknown kind.
    for (const deletion of changesOfType(/delete/, body, event) ?? [])
      if (names.includes(deletion.key)) Object.assign(deletion, { version: 0, kind: 'none' });
  },
};

export const vendor: Vendor<Body, Entry> = {
  protocol,
  title: 'LaunchDarkly',
  noise: /Storage:(ld:.*\$|LaunchDarkly_)|\/sdk\/goals\//,
  describe: ({ value }) => ({ value }),
  removed: (body, event) =>
    (changesOfType(/delete/, body, event) ?? []).flatMap(({ key, version }) =>
      version ? key : [],
    ),
};
