import { groupBy } from '../../formats/edit.ts';
import { type Raw, sameValue } from '../../formats/json.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { readValues } from '../../formats/patch.ts';
import { isHooked, isStorage, kindOf, nameOf, SERVER } from '../../formats/source.ts';
import type { Page, Reading } from '../../store/page.ts';

export interface Applied extends Override {
  state: 'active' | 'pending' | 'failed';
  /** Why it failed, and what to do. */
  reason?: string;
}

export const NO_HOOK =
  'it must be there before the app starts. Use Apply in new tab, or install the extension.';

/** Each override, by id, with whether the app is really getting it. */
export function checkOverrides(page: Page): Map<string, Applied> {
  const applied = new Map<string, Applied>();
  for (const [source, overrides] of groupBy(page.record.overrides, (one) => one.source)) {
    const reading = page.readings.find((one) => one.source === source);
    const seen = readValues(reading?.seen ?? null, overrides);
    overrides.forEach((override, index) => {
      const reason = whyNot(page, override, reading, seen[index] ?? null);
      const isFresh = override.at > page.loadedAt && !(reason && isStorage(source));
      const state = isFresh ? 'pending' : reason ? 'failed' : 'active';
      applied.set(idOf(override), { ...override, state, reason: isFresh ? undefined : reason });
    });
  }
  return applied;
}

function whyNot(
  page: Page,
  override: Override,
  reading: Reading | undefined,
  seen: Raw,
): string | undefined {
  const { source, value, parent } = override;
  const kind = kindOf(source);
  const name = nameOf(source);
  const hadHook = page.hook === 'lasting' || page.hook === 'tab';
  const holds = !!reading && sameValue(seen, value);

  if (reading?.obstacle === 'unread' && holds && hadHook) {
    return `the app has not read window.${name} yet. If it uses a frozen const instead, that must change.`;
  }
  if (holds && (hadHook || !page.hook || kind !== 'window')) return undefined;
  if (isHooked(source) && !hadHook) return NO_HOOK;
  if (kind === 'window' && !reading?.seen) {
    return `window.${name} is not set. A top-level const or let is out of reach: have the app assign it to window.`;
  }
  if (!reading) return 'the app has not loaded these flags. Go to a page that uses them.';
  if (seen === null && !parent) return 'the app no longer has this flag. Reset it.';
  if (source === SERVER) return 'the server ignored it. Enable withOverrides from flaglet/server.';
  if (kind === 'window') {
    return 'the app defines it with defineProperty or as non-configurable. Have the app assign it instead.';
  }
  return hadHook ? 'the app changed its type, or bypasses getItem and setItem. Reset it.' : NO_HOOK;
}
