/** For frames that are denied storage, as cross-site frames are in Playwright's Chromium. */

import { installHook } from '../../early/install.ts';
import { BEFORE_LOAD, type Override } from '../../formats/override.ts';
import { parseRecord, printRecord, RECORD_KEY } from '../../formats/stored/record.ts';
import { ALL_SOURCES } from '../../sources/all.ts';
import { guardsOf, kindOf } from '../../sources/kind.ts';
import { nextWithSettings } from '../../store/settings.ts';

export function isStorageDenied(): boolean {
  try {
    return !localStorage;
  } catch {
    return true;
  }
}

/** Overrides globals and responses, and names the sources that cannot do without storage. */
export function startWithoutStorage(set: Override[]): void {
  const isHooked = ({ source }: Override): boolean => !!kindOf(ALL_SOURCES, source)?.needs;
  installHookWith(
    printRecord(
      nextWithSettings(parseRecord(null), { set: set.filter(isHooked) }, ALL_SOURCES, BEFORE_LOAD),
    ),
  );

  const missed = new Set(set.filter((override) => !isHooked(override)).map(({ source }) => source));
  if (missed.size) {
    console.warn(
      `Flaglet cannot override ${[...missed].join(', ')} in ${origin}: the browser denies this frame storage. Allow third-party cookies, or open it as the top page.`,
    );
  }
}

/** The hook reads its record from localStorage, so lend it a fake localStorage that the app never sees. */
function installHookWith(recordText: string | null): void {
  const getItem = (key: string): string | null => (key === RECORD_KEY ? recordText : null);
  const native = Object.getOwnPropertyDescriptor(window, 'localStorage') as PropertyDescriptor;
  Object.defineProperty(window, 'localStorage', { value: { getItem } });
  try {
    installHook(window, 'lasting', guardsOf(ALL_SOURCES));
  } finally {
    Object.defineProperty(window, 'localStorage', native);
  }
}
