import { isMap, isString } from '../../../formats/json.ts';
import { asText, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Body {
  state?: string;
  entries?: Record<string, string>;
}

const asBody = (entries: unknown): Body | false =>
  isMap(entries) && { state: 'UPDATE', entries: entries as Body['entries'] };

export const protocol: Protocol<Body, string> = {
  name: 'firebase',
  address: /\/namespaces\/\w+:fetch/,
  database: { name: 'firebase_remote_config', store: 'app_namespace_store' },
  forms: [
    { key: /,active_config$/, open: ({ compositeKey, value }) => !!compositeKey && asBody(value) },
    {
      key: /,last_successful_fetch_response$/,
      open: ({ config }) => asBody(config),
      isStaging: true,
    },
    // `initialFetchResponse`
    {
      mark: /\b(eTag|templateVersion)\b/,
      isBootstrap: true,
      open: (node) =>
        typeof node.status === 'number' &&
        ('eTag' in node || 'templateVersion' in node) &&
        asBody(node.config),
    },
  ],
  groups(body) {
    // The other states say that there is no change, or that the project has no entries.
    if (body.state && body.state !== 'UPDATE') body.entries ??= {};
    return [body.entries];
  },
  isFlag: isString,
  isPartial: (body) => body.state === 'NO_CHANGE',
  write({ value, body }, entry) {
    body.state = 'UPDATE';
    return asText(spelledLike(entry, value));
  },
};

export const vendor: Vendor<Body, string> = {
  protocol,
  title: 'Firebase Remote Config',
  noise: /^window:(FIREBASE_|__FIREBASE_)/,
  describe: (value) => ({ value }),
};
