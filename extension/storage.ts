/** What the background script keeps: a copy of saved presets, which outlasts Clear site data, and each tab's shared link. */
import browser from 'webextension-polyfill';
import { parseShelf, printShelf, type SavedSet, shelve } from '../shared/formats/stored/shelf.ts';
import type { Shelving } from '../shared/store/snapshot.ts';
import type { KeptPreset } from './messages.ts';

const PREFIX = 'presets:';

/** Undefined for a copy that is damaged or newer, which is then left untouched. */
function parseKept(text: unknown): SavedSet[] | undefined {
  try {
    return parseShelf(text ? `${text}` : null, 'presets');
  } catch {
    return undefined;
  }
}

/** With no origin, returns the presets of every site. */
export async function keptPresets(origin?: string): Promise<KeptPreset[]> {
  return Object.entries(await browser.storage.local.get(origin ? PREFIX + origin : null))
    .filter(([key]) => key.startsWith(PREFIX))
    .flatMap(([key, text]) =>
      (parseKept(text) ?? []).map((set) => ({ ...set, origin: key.slice(PREFIX.length) })),
    );
}

export async function keepPresets(origin: string, changes: Shelving[]): Promise<void> {
  const key = PREFIX + origin;
  const kept = parseKept((await browser.storage.local.get(key))[key]);
  if (!kept) return;
  const text = printShelf(changes.reduce(shelve, kept));
  await (text ? browser.storage.local.set({ [key]: text }) : browser.storage.local.remove(key));
}

/** The link that a tab was sent to, which a sign-in would lose. In session storage, since the script may sleep. */
interface Link {
  origin: string;
  payload: string;
}

const keyOf = (tabId: number): string => `link:${tabId}`;

export const keepLink = (tabId: number, link: Link): Promise<void> =>
  browser.storage.session.set({ [keyOf(tabId)]: link });

export async function keptLink(tabId: number, origin: string): Promise<string | undefined> {
  const link = (await browser.storage.session.get(keyOf(tabId)))[keyOf(tabId)] as Link | undefined;
  return link?.origin === origin ? link.payload : undefined;
}

export const forgetLink = (tabId: number): Promise<void> =>
  browser.storage.session.remove(keyOf(tabId));
