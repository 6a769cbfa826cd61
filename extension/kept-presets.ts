/** The extension's own copy of each site's presets, which outlasts Clear site data. No page can read it. */
import { parseShelf, printShelf, type SavedSet } from '../shared/formats/stored/shelf.ts';
import type { Page, Shelving } from '../shared/store/page.ts';

const PREFIX = 'presets:';

/** Undefined for a copy that is damaged or newer, which is then left untouched. */
function parseKept(text: unknown): SavedSet[] | undefined {
  try {
    return parseShelf((text as string | undefined) ?? null, 'presets');
  } catch {
    return undefined;
  }
}

async function update(
  origin: string,
  change: (kept: SavedSet[]) => SavedSet[],
): Promise<SavedSet[] | undefined> {
  const key = PREFIX + origin;
  const stored = (await chrome.storage.local.get(key))[key] ?? null;
  const kept = parseKept(stored);
  const next = kept && change(kept);
  const text = next && printShelf(next);
  // A private window leaves nothing behind.
  if (next && text !== stored && !chrome.extension?.inIncognitoContext) {
    await (text ? chrome.storage.local.set({ [key]: text }) : chrome.storage.local.remove(key));
  }
  return next;
}

/** Adds the page's presets to the copy, and the copy's to the page's. */
export async function withKeptPresets(page: Page): Promise<Page> {
  const own = page.shelves.presets;
  const merge = (kept: SavedSet[]): SavedSet[] => [
    ...kept.filter(({ name }) => !own.some((one) => one.name === name)),
    ...own,
  ];
  const presets = (await update(page.origin, merge).catch(() => undefined)) ?? own;
  return { ...page, shelves: { ...page.shelves, presets } };
}

/** Removes from the copy what a change has removed from the page. The next reading adds the rest. */
export async function keepPresets(origin: string, changes: Shelving[] = []): Promise<void> {
  const changed = changes.filter(({ shelf }) => shelf === 'presets').map(({ name }) => name);
  if (changed.length)
    await update(origin, (kept) => kept.filter(({ name }) => !changed.includes(name)));
}

export async function presetsOfOtherSites(
  origin: string,
): Promise<(SavedSet & { origin: string })[]> {
  return Object.entries(await chrome.storage.local.get(null))
    .filter(([key]) => key.startsWith(PREFIX) && key !== PREFIX + origin)
    .flatMap(([key, text]) =>
      (parseKept(text) ?? []).map((set) => ({ ...set, origin: key.slice(PREFIX.length) })),
    );
}
