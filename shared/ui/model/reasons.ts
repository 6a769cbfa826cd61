/** The one place where the reason for a status is put into words. Each names a remedy, where there is one. */
import { IS_COMPACT } from '../../formats/compact.ts';
import type { Place } from '../../formats/override.ts';
import type { Reason } from '../../sources/kind.ts';
import type { FirstTabState } from '../../store/snapshot.ts';
import type { PageModel } from './page-model.ts';
import { type CheckedOverride, lacksGuard } from './status.ts';
import { listSome } from './wording.ts';

const MAX_PLACES_NAMED = 3;

type Words = Partial<Record<Reason, string>>;

/** Why an override is not in effect, or only partly. */
export type Explain = (override: CheckedOverride, page: PageModel) => string | undefined;

/** The reasons for storage and globals, which are all that the compact edition needs. `title` names the source. */
const basicWords = (title: string) =>
  ({
    'no hook':
      'it must be there before the app starts. Use Apply in new tab, or install the extension.',
    'not loaded': 'the app has not loaded these flags. Go to a page that uses them.',
    'flag gone': 'this page does not have this flag. If no other does, reset it.',
    'storage bypassed': 'the app changed its type, or bypasses getItem and setItem. Reset it.',
    'global unread': `the app has not read ${title} yet. If it uses a frozen const instead, that must change.`,
    'global unset': `${title} is not set on this page. If it is a top-level const or let, have the app assign it to window.`,
    'global not assigned':
      'the app defines it with defineProperty or as non-configurable. Have the app assign it instead.',
    'changed since load': 'the app has changed it since the page loaded. Reload.',
  }) satisfies Words;

/** `problem` is why the source could not be read. */
const allWords = (title: string, problem?: string): Required<Words> => ({
  ...basicWords(title),
  'type changed': 'the app changed its type. Reset it.',
  'request failed': `${problem}. Reload once the server answers.`,
  'not UTF-8':
    'the response is not UTF-8, and an edit would damage its other text. Have the server send UTF-8.',
  'cookie set again':
    'the server has set the cookie again, so only the page’s scripts get the override. For the server, use flaglet/server.',
  'server ignored it': 'the server ignored it. Enable withOverrides from flaglet/server.',
  'other type asked': 'the app asks for another type. Reset it.',
  'vendor override wins': `${title}’s own override wins. Remove it in that vendor’s toolbar.`,
  'payload unreadable': `${problem}. Update Flaglet, or use flaglet/openfeature.`,
  'payload moved': 'its flags came from a new address. Apply again.',
  'payload lacks place': 'the vendor’s payload has no place for this flag. Reset it.',
  'value unfit': 'this vendor’s flag cannot hold that value. Reset it.',
});

/** For a tab that Flaglet opened, where the usual advice, Apply in new tab, is the step that has just failed. */
const NO_HOOK_IN_TAB: Record<FirstTabState, string> = {
  held: 'the hook came too late for this load, as it may after a long sign-in. Reload.',
  once: 'the hook missed a reload, as in some browsers it always does. Use Apply in new tab.',
  cut: 'the first tab was closed or left its page, or the site cut the tie to it. Use Apply in new tab from here.',
  refused:
    'this site lets no other tab hook it. Install the extension, or have the app load flaglet/early.',
};

const NO_HOOK_IN_EXTENSION =
  'the extension did not run before this page. Reload. It does not run on files, or on sites that it may not access.';

function inWords(
  words: Words,
  { source, reason }: CheckedOverride,
  page: PageModel,
): string | undefined {
  const { snapshot } = page;
  if (!IS_COMPACT && reason === 'no hook' && page.port.bringsHook) return NO_HOOK_IN_EXTENSION;
  // If the hook only lacks this source's guard, the first tab is not to blame.
  if (reason === 'no hook' && snapshot.firstTab && !lacksGuard(snapshot, page.kindOf(source)))
    return NO_HOOK_IN_TAB[snapshot.firstTab];
  return reason && words[reason];
}

export const titleOfPlace = ({ source, path }: Place, page: PageModel): string =>
  [page.titleOf(source), ...path.slice(0, -1)].join(' › ');

export const explainBasics: Explain = (override, page) =>
  inWords(basicWords(page.titleOf(override.source)), override, page);

export const explainAll: Explain = (override, page) => {
  const { failedIn, missedPlaces } = override;
  if (missedPlaces) {
    const titles = missedPlaces.map((place) => titleOfPlace(place, page));
    return `the app has its own value in ${listSome(titles, MAX_PLACES_NAMED)}.`;
  }
  const source = failedIn ?? override.source;
  const title = page.titleOf(source);
  const words = allWords(
    title,
    page.snapshot.readings.find((one) => one.source === source)?.problem,
  );
  const reason = inWords(words, { ...override, source }, page);
  return reason && failedIn ? `in ${title}, ${reason}` : reason;
};
