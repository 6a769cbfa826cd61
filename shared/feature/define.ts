import { firstStep } from '../formats/edit.ts';
import { messageOf } from '../formats/errors.ts';
import { isMap, isString, type JsonMap, parse, stringify } from '../formats/json.ts';
import { idOf, type StoredOverride } from '../formats/override.ts';
import { CHANGE_EVENT, parseRecord, printRecord, RECORD_KEY } from '../formats/stored/record.ts';
import { isListOf, parseVersioned } from '../formats/stored/versioned.ts';
import { commit } from '../page/transaction.ts';
import { DEFAULTS_KEY, ENV_SOURCE } from '../sources/feature.ts';
import { FLAGS_ENTRY } from '../sources/storage/address.ts';
import { hasBuildMode } from './feature.ts';
import { declared, envValue, isTruthy } from './values.ts';

export interface FlagDefinition<Name extends string = string> {
  name: Name;
  description?: string;
  /** The default. Off if left out. */
  active?: boolean;
}

/** A flag's default as last written to the `flags` entry, to tell a tester's edit there from an old default. */
interface Publication {
  name: string;
  active: boolean;
  /** The value that a tester wrote into the entry. Kept even while it equals the default, which may change again. */
  choice?: unknown;
}

const DEFAULTS_VERSION = 1;

export function declareFlags(definitions: readonly FlagDefinition[]): void {
  // Under hot reload, a second call takes the place of the first.
  const isReload = hasBuildMode && process.env.NODE_ENV !== 'production' && declared.size > 0;
  if (isReload) declared.clear();
  for (const { name, active = false } of definitions) declared.set(name, active);
  if (typeof window === 'undefined') return;
  function attempt(): boolean {
    try {
      publish(definitions);
      return true;
    } catch (error) {
      console.warn(`Flaglet: the flags were not published. ${messageOf(error)}`);
      return false;
    }
  }
  const announce = (): unknown => globalThis.dispatchEvent?.(new Event(CHANGE_EVENT));
  // A later script may still set `__ENV`.
  if (attempt() && globalThis.document?.readyState === 'loading')
    document.addEventListener('DOMContentLoaded', () => attempt() && announce());
  if (isReload) announce();
}

/** `window.__ENV` beats the definition. Where the tester has overridden both places, the default is `__ENV`'s own value. */
function defaultOf({ name, active = false }: FlagDefinition, overrides: StoredOverride[]): boolean {
  const entryId = idOf({ source: FLAGS_ENTRY, path: [name, 'active'] });
  const inEnv = overrides.find((one) => one.source === ENV_SOURCE && one.follows === entryId);
  const value = inEnv ? parse(inEnv.original) : envValue(name);
  return value === undefined ? active : isTruthy(value);
}

function publish(definitions: readonly FlagDefinition[]): void {
  const stored = readRecords();
  const before = new Map(readPublications().map((flag) => [flag.name, flag]));
  const record = parseRecord(localStorage.getItem(RECORD_KEY));
  const overrides = new Map(
    record.overrides
      .filter(({ source, path }) => source === FLAGS_ENTRY && path[1] === 'active')
      .map((override) => [override.path[0], override]),
  );

  const publications: Publication[] = [];
  const records = definitions.map((definition): JsonMap => {
    const { name, description } = definition;
    const active = defaultOf(definition, record.overrides);
    const override = overrides.get(name);
    const current = stored.get(name)?.active;
    const isOverridden =
      override && (current === undefined || stringify(current) === override.value);
    const own = isOverridden ? parse(override.original) : current;
    const last = before.get(name);
    const choice = own !== (last?.active ?? active) || own === last?.choice ? own : undefined;
    publications.push({ name, active, choice });
    if (override) {
      // The app now declares the flag, so a reset must not remove it, and goes to the current default.
      Object.assign(override, {
        original: stringify(choice ?? active),
        parent: undefined,
        madeParent: undefined,
      });
    }
    const value = isOverridden ? parse(override.value) : (choice ?? active);
    return { ...stored.get(name), name, description, active: value };
  });

  const names = new Set(definitions.map(({ name }) => name));
  const isRemoved = (name: string): boolean => before.has(name) && !names.has(name);
  const others = [...stored].filter(([name]) => !names.has(name) && !isRemoved(name));
  record.overrides = record.overrides.filter(
    (one) => one.source !== FLAGS_ENTRY || !isRemoved(firstStep(one)),
  );
  const entries = {
    [RECORD_KEY]: printRecord(record),
    flags: stringify([...records, ...others.map(([, other]) => other)]),
    [DEFAULTS_KEY]: stringify({ version: DEFAULTS_VERSION, flags: publications }),
  };
  commit(Object.entries(entries).map(([key, text]) => ({ store: localStorage, key, text })));
}

/** Throws rather than overwrite data of another kind. */
function readRecords(): Map<string, JsonMap> {
  const data = parse(localStorage.getItem('flags') ?? '[]');
  if (!isListOf(data, (item) => isMap(item) && isString(item.name) && !isOtherData(item))) {
    throw Error('The "flags" entry holds something else. Remove it, or use Re-seed flags.');
  }
  return new Map(data.map((item) => [`${item.name}`, item]));
}

const isOtherData = (item: JsonMap): boolean =>
  !('active' in item) && Object.keys(item).some((key) => key !== 'name' && key !== 'description');

function readPublications(): Publication[] {
  const text = localStorage.getItem(DEFAULTS_KEY);
  if (!text || parse(text) === undefined) return [];
  return parseVersioned<{ flags: Publication[] }>(
    text,
    DEFAULTS_KEY,
    (data) => isListOf(data.flags, (flag) => isString(flag.name)),
    DEFAULTS_VERSION,
  ).flags;
}
