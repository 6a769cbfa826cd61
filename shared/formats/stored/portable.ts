/** Overrides as they travel: in exported files, links, presets and Playwright calls. */
import { isContainer, isString, type JsonMap, parse, stringify } from '../json.ts';
import type { Setting } from '../override.ts';
import type { Source } from '../source.ts';
import { isAddress } from './record.ts';
import { isListOf, parseVersioned, VERSION } from './versioned.ts';

/** With neither `value` nor `json`, the flag is unset. */
export interface PortableOverride {
  /** Such as `localStorage:flags`, `window:__ENV` or `response:/config.json`. */
  source: Source;
  /** The keys and names that lead to the value, such as `['promo', 'active']`. */
  path: string[];
  /** Written as given, so spell it as the app does. */
  value?: unknown;
  /** In place of `value`: JSON text, written exactly. */
  json?: string;
  /** Adds the flag if the app lacks it, in this JSON container if that is missing too. */
  parent?: string;
}

export function toPortable({ source, path, value, parent }: Setting): PortableOverride {
  const parsed = parse(value);
  const isPlain = !isContainer(value) && stringify(parsed) === value;
  return { source, path, ...(isPlain ? { value: parsed } : { json: value ?? undefined }), parent };
}

export function fromPortable({ source, path, value, json, parent }: PortableOverride): Setting {
  return { source, path, value: json?.trim() ?? stringify(value) ?? null, parent };
}

const isJsonOrAbsent = (text: unknown): boolean =>
  text === undefined || (isString(text) && parse(text) !== undefined);

export const isPortable = (item: JsonMap): boolean =>
  isAddress(item) && isJsonOrAbsent(item.json) && isJsonOrAbsent(item.parent);

export const printExport = (settings: Setting[], indent?: number): string =>
  stringify({ format: 'flaglet', version: VERSION, overrides: settings.map(toPortable) }, indent);

export const parseExport = (text: string, subject: string): Setting[] =>
  parseVersioned<{ overrides: PortableOverride[] }>(text, subject, (data) =>
    isListOf(data.overrides, isPortable),
  ).overrides.map(fromPortable);
