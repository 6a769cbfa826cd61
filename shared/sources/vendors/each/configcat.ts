import { asText, hasFields, isState, spelledLike } from '../entries.ts';
import type { Protocol, Vendor } from '../vendor.ts';

/** One field, named for the type: `b`, `s`, `i` or `d`. */
type Value = Record<string, unknown>;

interface Setting {
  /** The type, as a place in `b`, `s`, `i`, `d`. */
  t: number;
  v: Value;
  /** Targeting rules. */
  r?: { s?: { v: Value }; p?: { v: Value }[] }[];
  /** Percentage options. */
  p?: { v: Value }[];
}

interface Config {
  p?: unknown;
  /** Left out when there are no settings. */
  f?: Record<string, Setting>;
}

/** In base64, a time of thirteen digits and then a line break. */
const STARTS_WITH_TIME = /^M.{16}[AQgw][op]/;

function typed(value: unknown): Setting {
  if (isState(value)) return { t: 0, v: { b: value } };
  if (typeof value !== 'number') return { t: 1, v: { s: asText(value) } };
  return Number.isInteger(value) ? { t: 2, v: { i: value } } : { t: 3, v: { d: value } };
}

export const protocol: Protocol<Config, Setting> = {
  name: 'configcat',
  address: /(?:^|\/)([^/]*)\/config_v6\.json/,
  cache: { key: /^[\da-f]{40}$/, text: STARTS_WITH_TIME },
  groups(config) {
    if (config.p) config.f ??= {};
    return [config.f];
  },
  isFlag: hasFields('t', 'v'),
  write: ({ value }, setting) => ({
    ...setting,
    ...typed(spelledLike(setting?.v.s, value)),
    r: [],
    p: [],
  }),
};

const unwrap = ({ v }: { v: Value }): unknown => Object.values(v)[0];

export const vendor: Vendor<Config, Setting> = {
  protocol,
  title: 'ConfigCat',
  describe(setting) {
    const served = (setting.r ?? []).flatMap((rule) => rule.s ?? rule.p ?? []);
    const variants = [...served, ...(setting.p ?? [])].map(unwrap);
    return { value: unwrap(setting), variants, hasRules: variants.length > 0 };
  },
};
