/** The reasons for a failed override, and for passing over a source, that several kinds have in common. */
import type { Found } from '../formats/flag.ts';
import type { Delivery } from '../page/hook.ts';
import type { Evidence } from './kind.ts';

export const NO_HOOK =
  'it must be there before the app starts. Use Apply in new tab, or install the extension.';

export const NOT_LOADED = 'the app has not loaded these flags. Go to a page that uses them.';

export const cameFirst = (hook?: Delivery): boolean => hook === 'lasting' || hook === 'tab';

export function whyMissing({ override, reading, seen }: Evidence): string | undefined {
  if (!reading || reading.hint) return NOT_LOADED;
  if (seen !== null || override.parent) return undefined;
  // A whole source goes missing at a sign-out, and comes back.
  return reading.seen ? 'the app no longer has this flag. Reset it.' : NOT_LOADED;
}

export const isEmpty = ({ flags, collections }: Found): boolean =>
  !flags.length && !collections.length;

export const NOT_FLAGS = 'it does not look like flags. To edit it anyway, add it as a source';
