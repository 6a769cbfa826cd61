import { asText, hasFields, isBoolean, isMapOf, spelledLike } from '../entries.ts';
import { reachable } from '../outcomes.ts';
import type { PayloadForm, Protocol, Vendor } from '../vendor.ts';

/** One field, named for the type: `b`, `s`, `i` or `d`. */
type Value = Record<string, unknown>;

interface Setting {
  /** The type: 0 for boolean, 1 for string, 2 for integer, 3 for double. */
  t: number;
  v: Value;
  /** Targeting rules. */
  r?: Rule[];
  p?: Option[];
}

/** A value for `p` percent of users. */
interface Option {
  v: Value;
  p?: number;
}

interface Rule {
  /** The rule's conditions. */
  c?: unknown[];
  s?: Option;
  p?: Option[];
}

interface Config {
  p?: unknown;
  /** Left out when there are no settings. */
  f?: Record<string, Setting>;
}

/** A time, an ETag and the payload, a line each, as UTF-8 in base64. */
const CACHED = /^(\d+\n[^\n]*\n)(\{.*)$/s;

function unwrap(text: string | null): ReturnType<NonNullable<PayloadForm['unwrap']>> {
  const bytes = Uint8Array.from(atob(text ?? ''), (char) => char.charCodeAt(0));
  const [, head, json] = new TextDecoder().decode(bytes).match(CACHED) ?? [];
  const wrap = (next: string): string =>
    btoa(
      Array.from(new TextEncoder().encode(head + next), (byte) => String.fromCharCode(byte)).join(
        '',
      ),
    );
  return json ? { json, wrap } : undefined;
}

function typed(value: unknown): Setting {
  if (isBoolean(value)) return { t: 0, v: { b: value } };
  if (typeof value !== 'number') return { t: 1, v: { s: asText(value) } };
  return Number.isInteger(value) ? { t: 2, v: { i: value } } : { t: 3, v: { d: value } };
}

export const protocol: Protocol<Config, Setting> = {
  name: 'configcat',
  address: /(?:^|\/)([^/]*)\/config_v6\.json/,
  forms: [{ key: /^[\da-f]{40}$/, unwrap, open: (node) => isMapOf(node.f, 't', 'v') && node }],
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

const valueIn = ({ v }: Option): unknown => Object.values(v)[0];

export const vendor: Vendor<Config, Setting> = {
  protocol,
  title: 'ConfigCat',
  describe(setting) {
    // Percentages pass over a user who lacks their attribute, so they never hold for everyone.
    const rules: Rule[] = [...(setting.r ?? []), { p: setting.p }];
    const optionsOf = ({ s, p = [] }: Rule): Option[] => (s ? [s] : p);
    const variants = rules.flatMap(optionsOf).map(valueIn);
    return reachable(rules, ({ c, s }) => s && !c?.length, { s: { v: setting.v } })
      .flatMap(optionsOf)
      .filter(({ p }) => p !== 0)
      .map((option) => ({ value: valueIn(option), variants }));
  },
};
