/** For frames that the browser denies storage, as Playwright's Chromium does those of other sites. */
import { installHook } from '../early/install.ts';
import type { Setting } from '../formats/override.ts';
import { isHooked } from '../formats/source.ts';
import { parseRecord, printRecord } from '../formats/stored/record.ts';

export function isStorageDenied(): boolean {
  try {
    return !localStorage;
  } catch {
    return true;
  }
}

/** Overrides globals and responses, and names the sources that cannot do without storage. */
export function startWithoutStorage(set: Setting[], watch: boolean): void {
  const overrides = set
    .filter(({ source }) => isHooked(source))
    .map((setting) => ({ ...setting, original: null, at: 0 }));
  installHookWith(printRecord({ ...parseRecord(null), overrides, watch }));

  const missed = new Set(set.map(({ source }) => source).filter((source) => !isHooked(source)));
  if (missed.size) {
    console.warn(
      `Flaglet cannot override ${[...missed].join(', ')} in ${origin}: the browser denies this frame storage. Allow third-party cookies, or open it as the top page.`,
    );
  }
}

/** The hook reads its record from localStorage, so it is lent one that the app never sees. */
function installHookWith(recordText: string | null): void {
  const native = Object.getOwnPropertyDescriptor(window, 'localStorage') as PropertyDescriptor;
  Object.defineProperty(window, 'localStorage', { value: { getItem: () => recordText } });
  try {
    installHook(window, 'lasting');
  } finally {
    Object.defineProperty(window, 'localStorage', native);
  }
}
