import { IS_COMPACT } from '../../formats/compact.ts';
import { printCount } from '../../formats/limits.ts';

export const plural = (count: number, noun: string): string =>
  `${printCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function listSome(names: string[], most = 20): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Where to get what an edition lacks. */
export const ELSEWHERE = IS_COMPACT
  ? 'the Flaglet extension, or in Chrome and Edge the full bookmarklet, from the install page'
  : 'a newer Flaglet';

export const FIRST_TAB =
  'Keep this tab open, on this page. It holds the overrides in the tab that it opened.';

export const RESEED =
  'Removes the "flags" entry alone, so that the app writes it afresh. This cannot be undone.';

/** Where staged edits came from, as messages word it. */
export const IMPORT = 'the import';
export const LINK = 'the link';

/** Whether the edits may be someone else's. Any other `from` is the name of the tester's own preset. */
export const hasSender = (from: string): boolean => from === LINK || from === IMPORT;
