import { isMap } from '../../../formats/json.ts';
import { asText, hasFields, isState } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Detail {
  key: string;
  enabled: boolean;
  variant?: string | null;
  failed?: boolean;
  metadata?: { payload?: unknown };
}

/** The older `/decide` has just each flag's variant or state, in `featureFlags`. */
type Entry = Detail | string | boolean;

interface Body {
  flags?: Record<string, Entry>;
  featureFlags?: Record<string, Entry>;
}

/** The flags, their details, and the values that have been reported. */
const FLAG_FIELDS = /\$(enabled_feature|active_feature|feature_flag_|flag_call_reported)/;

export const protocol: Protocol<Body, Entry> = {
  name: 'posthog',
  address: /\/(?:flags|decide)\/\?v=\d/,
  mark: '"errorsWhileComputingFlags":',
  cache: { key: /^ph_/, text: FLAG_FIELDS, fields: FLAG_FIELDS },
  groups: (body) => [body.flags ?? body.featureFlags],
  isFlag: (entry, body) => (body.flags ? hasFields('key', 'enabled')(entry) : !isMap(entry)),
  write({ name, value, body }, entry) {
    const detail = entry as Detail | undefined;
    const enabled = value !== false;
    // A variant wins even when the flag is not enabled.
    const own = enabled && (body.flags ? detail?.variant : (entry as string));
    const variant = isState(value) ? own || null : asText(value);
    return body.flags
      ? { ...detail, key: name, enabled, variant, failed: false }
      : (variant ?? enabled);
  },
  writeVariable(entry, key, value) {
    const { metadata } = entry as Detail;
    if (key === 'payload' && metadata) metadata.payload = asText(value);
  },
};

export const vendor: Vendor<Body, Entry> = {
  protocol,
  title: 'PostHog',
  noise: /:ph_.*_posthog|^window:(_POSTHOG_|__PosthogExtensions__|posthog\b)|\/array\/\w+\/config/,
  describe(entry) {
    if (typeof entry !== 'object') return { isOn: !!entry, value: entry };
    const { enabled, variant, metadata } = entry;
    const payload = metadata?.payload;
    return {
      isOn: enabled || !!variant,
      value: variant ?? enabled,
      variables: payload ? { payload } : {},
    };
  },
};
