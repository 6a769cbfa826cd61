/** Cookies that scripts can see. An override is written into the cookie, so the server gets it too. */

import { findFlags } from '../../formats/find-flags.ts';
import type { Listing } from '../../formats/flag.ts';
import { type Raw, toText } from '../../formats/json.ts';
import { mentionsFlags, suggestsFlags } from '../../formats/naming.ts';
import { isFromTest, type StoredOverride } from '../../formats/override.ts';
import { applyOverrides, undoOverrides } from '../../formats/reversible.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { type OverridesRecord, overridesOf } from '../../formats/stored/record.ts';
import { encodeLike, spellingOf } from '../../formats/url-text.ts';
import { findHook } from '../../page/hook.ts';
import type { Write } from '../../page/transaction.ts';
import type { OverrideFacts, Page, Reading, Reason, SourceKind, Transaction } from '../kind.ts';
import { cameFirst, whyMissing } from '../reasons.ts';
import { asRaw, keepAsText, patchText, URL_ENCODED } from '../text.ts';
import { askForAttributes } from './attributes.ts';
import { guard, rememberCookie } from './guard.ts';
import { cookieTexts, jarOf, jarOfOtherPath, type StoredCookie, valuesOf } from './jar.ts';
import { canBeCookie, isSessionCookie } from './rules.ts';

const SEEN_EVERYWHERE = /^Path=\/(;|$)/;

const contents = ({ win }: Page): [Source, string][] => cookieTexts(win);

const find = (page: Page): Source[] =>
  contents(page)
    .filter(([source, text]) => suggestsFlags(nameOf(source)) || mentionsFlags(text))
    .map(([source]) => source);

const restore = (source: Source, spelled: string | undefined, record: OverridesRecord): Raw =>
  undoOverrides(
    spelled === undefined ? null : asRaw(spelled),
    overridesOf(record, source),
    record.repairs[source],
  );

function read(source: Source, { win, record, hook }: Page): Reading | undefined {
  const [stored, twin] = valuesOf(win, nameOf(source));
  if (twin !== undefined)
    return { source, seen: null, problem: 'there are several cookies of that name' };
  if (stored === undefined) return undefined;
  askForAttributes(win);
  const patched = (overrides: StoredOverride[] = []): string =>
    patchText(stored, overrides, URL_ENCODED).text ?? stored;
  const text = patched(hook?.earlyGuards?.includes(guard.name) ? hook.overrides.get(source) : []);
  const testers = overridesOf(record, source).filter((one) => !isFromTest(one) && !one.isFound);
  const obstacle = patched(testers) === stored ? undefined : 'cookie set again';
  return { source, seen: asRaw(text), own: restore(source, stored, record), obstacle };
}

/** For a record with no `spellings`: if the own text is not valid in a cookie, the app must have URL-encoded it. */
function spellingNeededBy(own: Raw): string {
  const text = toText(own ?? '""');
  return canBeCookie(text) ? '' : encodeURIComponent(text);
}

function write({ win, before, after, touched }: Transaction): Write[] {
  return touched.flatMap((source): Write[] => {
    const [visible] = valuesOf(win, nameOf(source));
    const last = before.cookies?.[source];
    const stored = visible ?? last?.text;
    const overrides = overridesOf(after, source);
    if (last && !overrides.length) after.cookies = { ...after.cookies, [source]: undefined };
    after.spellings &&= { ...after.spellings, [source]: undefined };
    // If the app has not set the cookie yet, leave it to the hook, which patches the app's write.
    if (stored === undefined) return [];
    const own = restore(source, stored, before);
    const { raw, repair } = applyOverrides(own, overrides);
    after.repairs[source] = repair;
    const like = (before.spellings?.[source] ?? spellingNeededBy(own)) + stored;
    if (overrides.length) after.spellings = { ...after.spellings, [source]: spellingOf(like) };

    function onWrite(cookie: StoredCookie): void {
      if (overrides.length && !SEEN_EVERYWHERE.test(cookie.attributes))
        rememberCookie(win, findHook(win), source, cookie);
    }
    const store =
      visible === undefined && last ? jarOfOtherPath(win, last, onWrite) : jarOf(win, onWrite);
    return [{ store, key: nameOf(source), text: raw && encodeLike(toText(raw), like) }];
  });
}

function list(source: Source, own: Raw, record: OverridesRecord): Listing {
  const found = findFlags(
    own ?? '""',
    nameOf(source),
    record.sources.includes(source) ? 'everything' : 'likely flags',
  );
  return keepAsText(found);
}

function whyNot(facts: OverrideFacts): Reason | undefined {
  if (facts.holds) return facts.reading?.obstacle;
  return whyMissing(facts) ?? (cameFirst(facts.hook) ? 'type changed' : 'no hook');
}

export const cookies: SourceKind = {
  prefix: 'cookie',
  readings: 'stored',
  guard,
  role: () => 'stored',
  find,
  read,
  contents,
  write,
  title: (name) => `cookie ${name}`,
  about: () => 'Saved in a cookie',
  looksIn: 'cookies',
  list,
  whyNot,
  toName(name) {
    if (isSessionCookie(name))
      throw Error('That looks like a session cookie, which Flaglet never edits.');
    return name;
  },
  suggest: (page) => contents(page).map(([source]) => nameOf(source)),
};
