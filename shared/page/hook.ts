import type { Raw } from '../formats/json.ts';
import { idOf, type Override, type Setting } from '../formats/override.ts';
import type { Source } from '../formats/source.ts';
import type { OverridesRecord } from '../formats/stored/record.ts';
import { builtIn } from './built-ins.ts';

export type PageWindow = Window & typeof globalThis;

/** `lasting`: on every load. `tab`: by the tab that opened this one. `late`: after the app started. */
export type Delivery = 'lasting' | 'tab' | 'late';

/** A property that the hook stands in for. */
export interface Slot {
  value: unknown;
  /** The value is a copy of a frozen object, and the app has not fetched that copy yet. */
  unread?: boolean;
}

export interface NotedResponse {
  /** Null for a 304. */
  own: Raw;
  seen: Raw;
  /** Other answers on the same path, which may be to other questions. */
  earlier?: NotedResponse[];
}

/**
 * Whatever is stored of fetched flags holds their own values: overrides are laid over it as it is read,
 * and taken out as it is written. A place is a source, or `indexedDB:<key>`.
 */
export interface CacheRule {
  read(place: Source, text: string | null): string | null;
  /** `before` is what is stored there now. Gives null where there would be no entry but for an override. */
  write(place: Source, text: string, before?: string | null): string | null;
}

/** What the hook shows to the store. Builds of different ages meet here, so only add to it. */
export interface Hook {
  delivery: Delivery;
  /** The record in force. Its globals' originals are those met in this load. */
  record: OverridesRecord;
  overrides: Map<Source, Override[]>;
  /** By getter, so that the store can look at a value without running one. */
  slots: WeakMap<object, Slot>;
  /** The last value of each guarded global, for apps that delete theirs after start-up. */
  globals: Map<string, Slot>;
  responses: Map<Source, NotedResponse>;
  /** The last JSON from each address, within a bound. */
  bodies?: Map<Source, string>;
  /** The responses that may hold flags and are not listed, each with the reason. */
  passedOver?: Map<Source, string>;
  /** The overrides that the app was seen to get in this load, by `deliveryOf`. Release 0.1 has none. */
  delivered?: Set<string>;
  /** Set while some override seeks its places. It hears of a source's text before overrides are laid over it. */
  findPlaces?(source: Source, text: string | null): void;
  /** For the guards of storage and cookies, once requests are watched. */
  caches?: CacheRule;
  /** The storage keys that the app asked for and did not find. */
  missed?: Set<Source>;
  /** The names of the guards that came before the app. Release 0.1 has no list. */
  earlyGuards?: string[];
  /** Set by a first tab, for as long as it brings the hook to every load. */
  isTied?: boolean;
  /** The record is damaged or newer, and so says nothing of what has been reset. */
  isRecordUnreadable?: boolean;
  /** Set while Flaglet itself reads or writes. */
  paused?: boolean;
  /** Takes up any change to the record. */
  sync(): void;
  /** Starts those that it lacks. Release 0.1 has no such method. */
  addGuards?(guards: Guard[]): void;
}

/** The part of a kind of source that runs before the app. */
export interface Guard {
  name: string;
  /** Guards start by this, the lowest first, and then by name. The default is 0. */
  order?: number;
  /** Patches nothing itself. Gives the function to call whenever the record has changed. */
  start(win: PageWindow, hook: Hook): () => void;
}

export const deliveryOf = (setting: Setting): string => `${idOf(setting)}=${setting.value}`;

/** Notes that the app has read a source, or some of its overrides. */
export function deliver(
  hook: Hook,
  source: Source,
  overrides = hook.overrides.get(source) ?? [],
): void {
  if (!hook.paused) for (const override of overrides) hook.delivered?.add(deliveryOf(override));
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
