/** The background script's copy of the presets that a tester has saved, which outlasts Clear site data. */
import browser from 'webextension-polyfill';
import { parseShelf, printShelf, type SavedSet, shelve } from '../shared/formats/stored/shelf.ts';
import type { Shelving } from '../shared/store/page.ts';
import type { KeptPreset } from './messages.ts';

const PREFIX = 'presets:';

/** Undefined for a copy that is damaged or newer, which is then left untouched. */
function parseKept(text: unknown): SavedSet[] | undefined {
  try {
    return parseShelf((text as string | undefined) ?? null, 'presets');
  } catch {
    return undefined;
  }
}

/** With no origin, those of every site. */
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
