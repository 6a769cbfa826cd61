import { isString } from '../../../formats/json.ts';
import { asText, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Body {
  state?: string;
  entries?: Record<string, string>;
}

export const protocol: Protocol<Body, string> = {
  name: 'firebase',
  address: /\/namespaces\/\w+:fetch/,
  database: /,(active_config|last_successful_fetch)/,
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
