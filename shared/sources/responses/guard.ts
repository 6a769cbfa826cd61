import { isContainer, parse } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import { idOf, type Override } from '../../formats/override.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { BY_NAME, type Source } from '../../formats/source.ts';
import type { Guard, Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { onceWhen } from '../../page/realm.ts';
import { hasLeaders } from '../anywhere/followers.ts';
import { addCacheRule } from '../caches/index.ts';
import { addTap } from '../network/index.ts';
import { type Answer, type Call, mayBeJson, type Tap } from '../network/tap.ts';
import { isNamedForFlags, responseSource, withOperation, withoutOperation } from './address.ts';
import { noteUntouched, overlayAnswer } from './answers.ts';
import { membersOf, rewriteBatch } from './batches.ts';
import { copyRule } from './copies.ts';
import { HandedList } from './handed.ts';
import { leadsToFlags, noteRedirect } from './redirects.ts';
import { withOwnValues } from './saves.ts';

export const guard: Guard = {
  name: 'responses',
  start: (win, hook) =>
    onceWhen(
      // A flag that is overridden in another place may come again in a response.
      () => hook.record.watch || hasLeaders(hook),
      () => {
        const handed = new HandedList();
        addTap(win, hook, createTap(win, hook, handed));
        addCacheRule(win, hook, copyRule(win, hook, handed));
      },
    ),
};

function createTap(win: PageWindow, hook: Hook, handed: HandedList): Tap {
  const sourceOf = (url: URL): Source => responseSource(win, url);
  const isOverridden = (source: Source): boolean => hook.overrides.has(source);

  /** A response goes by either end of a redirect, with or without its operation. The most telling comes first. */
  function namesOf({ call, url }: Answer): Source[] {
    const [asked, answered] = [sourceOf(call.url), sourceOf(url)];
    const ends =
      isNamedForFlags(answered) && !isNamedForFlags(asked) ? [answered, asked] : [asked, answered];
    return [...new Set([...ends.map((end) => withOperation(end, call)), ...ends])];
  }

  function rewrite(answer: Answer, own: string): string {
    const { call, url, isCopy } = answer;
    const names = namesOf(answer);
    if (own.length > MAX_CHARACTERS) return own;
    noteRedirect(win, hook, sourceOf(call.url), sourceOf(url));
    if (isCopy) {
      if (isContainer(own) && parse(own)) noteUntouched(hook, names[0] as Source, own);
      return own;
    }
    const members = membersOf(sourceOf(call.url), call);
    const batch =
      members &&
      rewriteBatch(call, members, own, (member, part) =>
        overlayAnswer(hook, handed, [member], part),
      );
    // Release 0.2 took a batch for one answer, and its overrides go by position in that.
    const isOverriddenWhole = names.some((name) =>
      hook.overrides.get(name)?.some(({ path }) => indexAt(path[0])),
    );
    return batch && !isOverriddenWhole ? batch : overlayAnswer(hook, handed, names, batch ?? own);
  }

  function notModified({ call, url }: Answer): void {
    const [asked, answered] = [sourceOf(call.url), sourceOf(url)];
    noteRedirect(win, hook, asked, answered);
    if (hook.record.redirects?.includes(asked) && !hook.responses.has(answered))
      hook.responses.set(answered, { own: null, seen: null });
  }

  /** A GraphQL mutation goes to the path of the query, under another name. */
  function editorOf({ url }: Call): ((text: string) => string) | undefined {
    const pathOf = (source: Source): string => withoutOperation(source).replace(/\/$/, '');
    const fromThere = handed.all.filter(({ source }) => pathOf(source) === pathOf(sourceOf(url)));
    return fromThere.length ? (text) => withOwnValues(text, fromThere, noteSentBack) : undefined;
  }

  function noteSentBack(sent: Override): void {
    const ids = [idOf(sent), sent.follows];
    remember(win, hook, ({ overrides }) => {
      for (const override of overrides)
        if (ids.includes(idOf(override))) override.wasSentBack = true;
    });
  }

  return {
    // Any other method may be a write. A vendor's file tells which of its POSTs are reads.
    needsBody: ({ method, url }) => method === 'GET' && leadsToFlags(hook, sourceOf(url)),
    wants: mayBeJson,
    // A streamed batch has its flags in later lines, which a look at a copy would not reach.
    mayRewrite: (answer) =>
      [BY_NAME, ...namesOf(answer)].some(isOverridden) ||
      !!membersOf(sourceOf(answer.call.url), answer.call),
    rewrite,
    notModified,
    editorOf,
  };
}
