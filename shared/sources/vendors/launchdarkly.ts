import { check, mapFlags, type Vendor, type VendorFlag } from './vendor.ts';

interface Entry {
  value: unknown;
  version: number;
  /** Only in a `patch`. */
  key?: string;
}

function toFlag(entry: Entry, name: string): VendorFlag {
  check('value' in entry);
  return { name, value: entry.value, set: (value) => Object.assign(entry, { value }) };
}

export const launchDarkly: Vendor<Record<string, Entry> & Entry> = {
  name: 'launchdarkly',
  title: 'LaunchDarkly',
  address: /\/sdk\/evalx\/([^/]+)\/(context|user)/,
  stream: { address: /\/eval\/([^/?]+)/, events: ['put', 'patch'] },
  // Keys with `$`, and those for anonymous contexts, hold identity and diagnostics.
  cache: { key: /^ld:[^$]+$|^LaunchDarkly_(?!AnonymousKeys|ContextKeys)/ },
  read: (body, event) =>
    event === 'patch' ? [toFlag(body, body.key as string)] : mapFlags(body, toFlag),
  add(body, name, value) {
    body[name] = { value, version: 0 };
  },
  isPartial: (_body, event) => event === 'patch',
};
