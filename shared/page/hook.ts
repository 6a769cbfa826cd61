/**
 * The hook, as released builds know it. A bookmarklet may meet the hook of a newer or an older
 * extension, so nothing here may change. What is new goes in a module's own `hookState`.
 */
import type { Raw } from '../formats/json.ts';
import { idOf, type Override, type StoredOverride } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import { builtIn } from './built-ins.ts';

export type PageWindow = Window & typeof globalThis;

/** `lasting`: on every load. `tab`: by the tab that opened this one. `late`: after the app started. */
export type Delivery = 'lasting' | 'tab' | 'late';

/** Release 0.1 has none of the optional members. */
export interface Hook {
  delivery: Delivery;
  /** The names of the guards that came before the app. */
  earlyGuards?: string[];
  /** True while the tab that opened this one is still there to hook each load. */
  isTied?: boolean;
  /** Set while Flaglet itself reads or writes. */
  paused?: boolean;
  /** Set by `overlay.js`: requests are watched even when there is no override. */
  watchesAlways?: boolean;
  /** Requests have been watched since the page began to load, so no response was missed. */
  hasWatchedAll?: boolean;
  /** Takes up any change to the record. */
  sync(): void;
  /** Like `sync`, but updates the guards even if the record has not changed. */
  restart?(): void;
  /** Looks for strays that the app has put in storage or cookies since the last call. */
  lookAtEntries?(): void;
  /** Starts each of these guards that is not running yet. */
  addGuards?(guards: Guard[]): void;

  /** The record in force. Unlike the stored one, it has `watch` on for automatic watching, and this load's originals. */
  record: OverridesRecord;
  overrides: Map<Source, StoredOverride[]>;
  /** The record is damaged or from a newer release, so a missing override does not mean a reset. */
  isRecordUnreadable?: boolean;

  /** The overrides that the app was seen to read in this load, by `readKeyOf`. */
  readonly delivered?: Set<string>;
  /** The value behind each of the hook's getters, so that the store can see it without running the getter. */
  readonly slots: WeakMap<object, GuardedValue>;
  /** The last value of each guarded global, for apps that delete theirs after start-up. */
  readonly globals: Map<string, GuardedValue>;
  readonly responses: Map<Source, NotedResponse>;
  /** The map behind `givenTexts`, for any text source. Released builds use it only for markup, hence the name. */
  markup?: Map<Source, NotedText>;
  vendors?: Map<Source, VendorNotes>;
  /** The storage keys that the app asked for and did not find. */
  missed?: Set<Source>;
  /** The vendors' rule, which the guards of storage and cookies apply. Set once requests are watched. */
  caches?: CacheRule;
}

/** The value of a property that the hook has replaced with an accessor. */
export interface GuardedValue {
  value: unknown;
  /** The value is a copy of a frozen object, and the app has not fetched that copy yet. */
  unread?: boolean;
}

/** A text as the app would have had it, and as it got it. */
export interface NotedText {
  own: string;
  seen: string;
}

export interface NotedResponse {
  /** Null for a 304. */
  own: Raw;
  seen: Raw;
  /** Earlier responses from the same path, such as `/flags?page=1` before `/flags?page=2`. */
  earlier?: NotedResponse[];
}

export interface NotedPayload extends NotedText {
  event?: string;
  isPartial?: boolean;
}

export interface VendorNotes {
  /** For each environment, its last whole payload and the changes since. */
  payloads: Map<string | undefined, NotedPayload[]>;
  /** The responses that were read as this vendor's. */
  responses: Set<Source>;
  /** The last payload came as a stream from an address that was not known, and so passed untouched. */
  wasMissed?: boolean;
  /** The last payload was not understood. The odd name stays because released builds use it. */
  isStumped?: boolean;
}

/**
 * A cache of fetched flags holds their own values: overrides are put in as it is read, and taken
 * out as it is written. An `entry` is a source, or `indexedDB:<key>`.
 */
export interface CacheRule {
  read(entry: Source, text: string | null): string | null;
  /** Null means remove the entry: it would not exist without an override. */
  write(entry: Source, text: string): string | null;
}

/** The part of a kind of source that runs before the app. */
export interface Guard {
  name: string;
  /** Guards start in this order, the lowest first, and then by name. The default is 0. */
  order?: number;
  /** Patches nothing itself. Gives the function to call whenever the record has changed. */
  start(win: PageWindow, hook: Hook): () => void;
}

export const readKeyOf = (override: Override): string => `${idOf(override)}=${override.value}`;

/** Notes that the app has read a source, or some of its overrides. */
export function noteRead(
  hook: Hook,
  source: Source,
  overrides = hook.overrides.get(source) ?? [],
): void {
  if (!hook.paused) for (const override of overrides) hook.delivered?.add(readKeyOf(override));
}

/** Keeps the guards from taking Flaglet's own reads and writes for the app's. */
export function whilePaused<T>(hook: Hook | undefined, work: () => T): T {
  if (!hook || hook.paused) return work();
  hook.paused = true;
  try {
    return work();
  } finally {
    hook.paused = false;
  }
}

/** A hook that is on every page answers an event, so that it adds nothing to the window. */
export const PROBE_EVENT = 'flaglet:probe';

/** A new tab's hook is a property, since its listeners die with the page that opened the tab. */
export const HOOK_KEY = Symbol.for('flaglet.hook');

export function findHook(win: PageWindow): Hook | undefined {
  const detail: { hook?: Hook } = { hook: Reflect.get(win, HOOK_KEY) };
  win.dispatchEvent(new (builtIn(win, 'CustomEvent'))(PROBE_EVENT, { detail }));
  return detail.hook;
}

/**
 * A module's private state. It lies on the hook, since the hook's bundle and the interface's each have their own copy
 * of the module. When the state's type changes, give it a new `name`.
 */
export function hookState<State>(name: string, create: () => State): (hook: Hook) => State {
  const key = Symbol.for(`flaglet.${name}`);
  return (hook) => {
    if (!(key in hook)) Reflect.set(hook, key, create());
    return Reflect.get(hook, key);
  };
}
