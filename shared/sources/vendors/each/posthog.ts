import {
  isMap,
  isSameData,
  isString,
  type JsonMap,
  parse,
  stringify,
} from '../../../formats/json.ts';
import { asText, hasFields, isBoolean, isMapOf, refill } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

interface Detail {
  key: string;
  enabled: boolean;
  variant?: string | null;
  /** Version 4 sends this in place of `enabled` and `variant`, and the SDK keeps all three. */
  value?: unknown;
  failed?: boolean;
  metadata?: { payload?: unknown };
}

/** The older `/decide` has just each flag's variant or state, in `featureFlags`. */
type Entry = Detail | string | boolean;

interface Body {
  flags?: Record<string, Entry>;
  featureFlags?: Record<string, Entry>;
}

type Values = Record<string, string | boolean>;

/** The fields of the SDK's entry that hold flags, beside the user's identity. */
interface Kept {
  $enabled_feature_flags: Values;
  $active_feature_flags?: string[];
  $feature_flag_details?: Record<string, Detail>;
  $feature_flag_payloads?: JsonMap;
}

/** The SDK presents a number or an object as a flag that is on, with that value as its payload. */
const isData = (value: unknown): boolean => typeof value === 'number' || isMap(value);

/** Converts a flag's entry of any version to the form that the SDK stores. */
function toDetail(entry: Entry, key: string): Detail {
  if (typeof entry !== 'object')
    return { key, enabled: entry !== false, variant: isBoolean(entry) ? null : entry };
  if (!('value' in entry)) return entry;
  const { value, metadata } = entry;
  return {
    ...entry,
    enabled: value !== false && value !== null,
    variant: isString(value) ? value : null,
    metadata: isData(value) ? { ...metadata, payload: stringify(value) } : metadata,
  };
}

/** Sets a version 4 entry. `true` keeps the variant or data of a flag that is on already. */
function withValue(record: Detail, wanted: unknown): Detail {
  const own = toDetail(record, record.key);
  const value = wanted === true && own.enabled ? record.value : wanted;
  // If the old value was a number or an object, the payload was made from it and is now stale.
  const metadata = isData(record.value) ? { ...record.metadata, payload: null } : record.metadata;
  const written = { ...record, value, failed: false, metadata };
  return 'enabled' in record ? toDetail(written, record.key) : written;
}

const toValue = ({ variant, enabled }: Detail): string | boolean => variant ?? enabled;

function openKept({ $enabled_feature_flags: values, $feature_flag_details: details }: Kept): Body {
  const flags = Object.entries(values).map(([name, value]) => {
    const detail = details?.[name];
    return [
      name,
      detail && toValue(detail) === value
        ? parse(stringify(detail))
        : { ...detail, ...toDetail(value, name) },
    ];
  });
  return { flags: Object.fromEntries(flags) };
}

function closeKept(kept: Kept, body: Body): void {
  const {
    $enabled_feature_flags: values,
    $feature_flag_details: details,
    $feature_flag_payloads: payloads = {},
  } = kept;
  const [before, after] = [openKept(kept).flags, body.flags] as [
    Record<string, Detail>,
    Record<string, Detail>,
  ];
  for (const name of Object.keys({ ...before, ...after })) {
    const detail = after[name];
    if (isSameData(detail, before[name])) continue;
    // A removed flag is set to undefined, which `stringify` then drops.
    Object.assign(values, { [name]: detail && toValue(detail) });
    if (details && (name in details || !before[name])) Object.assign(details, { [name]: detail });
    if (!detail?.enabled || detail.metadata)
      payloads[name] = detail?.enabled ? detail.metadata?.payload : undefined;
  }
  kept.$active_feature_flags &&= Object.keys(values).filter((name) => values[name]);
}

function openBootstrap({ featureFlags, featureFlagPayloads }: JsonMap): Body | false {
  const payloads = Object(featureFlagPayloads) as JsonMap;
  const toEntry = ([name, value]: [string, unknown]): [string, Detail] => [
    name,
    {
      ...toDetail(value as Entry, name),
      ...(name in payloads && { metadata: { payload: asText(payloads[name]) } }),
    },
  ];
  return (
    isMap(featureFlags) && { flags: Object.fromEntries(Object.entries(featureFlags).map(toEntry)) }
  );
}

function closeBootstrap(
  { featureFlags, featureFlagPayloads }: JsonMap,
  { flags = {} }: Body,
): void {
  const details = Object.entries(flags as Record<string, Detail>);
  const payloads = Object(featureFlagPayloads) as JsonMap;
  refill(
    featureFlags as Values,
    details.map(([name, detail]) => [name, toValue(detail)]),
  );
  for (const [name, { metadata }] of details) {
    const payload = metadata?.payload as string;
    if (metadata && payload !== asText(payloads[name])) payloads[name] = parse(payload) ?? payload;
  }
}

export const protocol: Protocol<Body, Entry> = {
  name: 'posthog',
  address: /\/(?:flags|decide)\/\?v=\d/,
  mark: '"errorsWhileComputingFlags":',
  forms: [
    {
      key: /^ph_/,
      open: (node) => isMap(node.$enabled_feature_flags) && openKept(node as unknown as Kept),
      close: (node, body) => closeKept(node as unknown as Kept, body),
    },
    // posthog-js-lite
    {
      key: /^ph_/,
      open: (node) =>
        isMapOf(node.flags, 'key', 'enabled') && { flags: node.flags as Body['flags'] },
    },
    {
      mark: /distinctI[Dd]|featureFlagPayloads/,
      isBootstrap: true,
      open: (node) =>
        ['distinctID', 'distinctId', 'featureFlagPayloads'].some((key) => key in node) &&
        openBootstrap(node),
      close: closeBootstrap,
    },
    {
      mark: /(bootstrap|posthog)\w*\\*":\s*\{\s*\\*"featureFlags/i,
      under: /bootstrap|posthog/i,
      isBootstrap: true,
      open: openBootstrap,
      close: closeBootstrap,
    },
  ],
  reports: {
    key: /^ph_/,
    in: (data) => data.$flag_call_reported,
    of: (entry) => [String(toValue(toDetail(entry, '')))],
  },
  normalize: toDetail,
  groups: (body) => [body.flags ?? body.featureFlags],
  isFlag: (entry, body) =>
    body.flags
      ? hasFields('key', 'enabled')(entry) || hasFields('key', 'value')(entry)
      : !isMap(entry),
  write({ name, value, body }, entry) {
    const detail = entry as Detail | undefined;
    if (isMap(detail) && 'value' in detail) return withValue(detail, value);
    const enabled = value !== false;
    // The SDK serves a variant even if `enabled` is false, so turning a flag off must clear its variant.
    const own = enabled && (body.flags ? detail?.variant : (entry as string));
    const variant = isBoolean(value) ? own || null : asText(value);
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
  sdkOverrides: {
    key: /^ph_/,
    in: (data) => data.$override_feature_flags ?? data.override_feature_flags,
  },
  describe(entry) {
    if (typeof entry !== 'object') return { isOn: !!entry, value: entry };
    if (isData(entry.value)) return { isOn: true, value: entry.value };
    const { enabled, variant, metadata } = toDetail(entry, entry.key);
    const payload = metadata?.payload;
    return {
      isOn: enabled || !!variant,
      value: variant ?? enabled,
      variables: payload ? { payload } : {},
    };
  },
};
