import { MAX_CHARACTERS, printCount } from '../../formats/limits.ts';
import { fitsFlags, mentionsFlags } from '../../formats/naming.ts';
import { idOf, type StoredOverride } from '../../formats/override.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { flagAskedIn, nameOf, type Source } from '../../formats/source.ts';
import type { Guard, Hook, PageWindow } from '../../page/hook.ts';
import { remember } from '../../page/learnt.ts';
import { onceWhen } from '../../page/realm.ts';
import { placeFinderOf } from '../../places/followers.ts';
import { addCacheRule } from '../caches/index.ts';
import { noteStrays } from '../caches/strays.ts';
import { addInterceptor } from '../network/index.ts';
import {
  type Answer,
  type Call,
  type Editor,
  type Interceptor,
  isPlainJson,
  mayBeJson,
} from '../network/interceptor.ts';
import {
  isNamedForFlags,
  questionOf,
  responseSource,
  withFlagName,
  withOperation,
} from './address.ts';
import { notePassedOver, patchAnswer } from './answers.ts';
import { type BatchMember, membersOf, rewriteBatch } from './batches.ts';
import { copyRule } from './copies.ts';
import { PatchedAnswers } from './patched.ts';
import { leadsToFlags, noteRedirect } from './redirects.ts';
import { originsOf, withOwnValues } from './saves.ts';

const TOO_LARGE = `over the limit of ${printCount(MAX_CHARACTERS)} characters`;
const IN_PARTS = 'it comes in several parts, which Flaglet does not read';

export const guard: Guard = {
  name: 'responses',
  start: (win, hook) =>
    onceWhen(
      () => hook.record.watch,
      () => {
        const patched = new PatchedAnswers();
        addInterceptor(win, hook, createInterceptor(win, hook, patched));
        addCacheRule(win, hook, copyRule(win, hook, patched));
      },
    ),
};

function createInterceptor(win: PageWindow, hook: Hook, patched: PatchedAnswers): Interceptor {
  const sourceOf = (url: URL): Source => responseSource(win, url);
  const isOverridden = (source: Source): boolean => hook.overrides.has(source);
  const membersIn = ({ call }: Answer): BatchMember[] | undefined =>
    membersOf(sourceOf(call.url), call);

  /** A response goes by either end of a redirect, with or without its operation and its one flag. The most telling comes first. */
  function namesOf({ call, url }: Answer): Source[] {
    const [asked, answered] = [sourceOf(call.url), sourceOf(url)];
    const ends =
      asked !== answered && isNamedForFlags(answered) && !isNamedForFlags(asked)
        ? [answered, asked]
        : [asked, answered];
    const names = [...new Set([...ends.map((end) => withOperation(end, call)), ...ends])];
    return [...withFlagName(names[0] as Source, questionOf(call)), ...names];
  }

  function rewrite(answer: Answer, own: string): string {
    const { call, url, isCopy } = answer;
    const names = namesOf(answer);
    if (own.length > MAX_CHARACTERS) {
      passOver(answer, TOO_LARGE, own.slice(0, MAX_CHARACTERS));
      return own;
    }
    noteRedirect(win, hook, sourceOf(call.url), sourceOf(url));
    const members = membersIn(answer);
    const batch =
      members &&
      rewriteBatch(call, members, own, (member, part) =>
        patchAnswer(hook, patched, { call, names: member, isCopy }, part),
      );
    // Release 0.2 took a batch for one answer, and its overrides go by position in that.
    const isOverriddenWhole = names.some((name) =>
      hook.overrides.get(name)?.some(({ path }) => indexAt(path[0])),
    );
    return batch && !isOverriddenWhole
      ? batch
      : patchAnswer(hook, patched, { call, names, isCopy }, batch ?? own);
  }

  /** Names it in the list, if it may hold flags. */
  function passOver(answer: Answer, reason: string, text = ''): void {
    const names = namesOf(answer);
    const source = names.find((name) => !flagAskedIn(name)) as Source;
    if (names.some(isNamedForFlags) || mentionsFlags(text) || fitsFlags(questionOf(answer.call)))
      notePassedOver(hook, source, reason);
  }

  function onHeaders(answer: Answer): void {
    if (answer.status === 304) notModified(answer);
    else if (hook.record.watch && answer.type?.startsWith('multipart/')) passOver(answer, IN_PARTS);
  }

  function notModified({ call, url }: Answer): void {
    const [asked, answered] = [sourceOf(call.url), sourceOf(url)];
    noteRedirect(win, hook, asked, answered);
    if (hook.record.redirects?.includes(asked) && !hook.responses.has(answered))
      hook.responses.set(answered, { own: null, seen: null });
  }

  function editorOf({ method, url }: Call): Editor | undefined {
    if (patched.isEmpty || method === 'GET') return undefined;
    const source = sourceOf(url);
    const origins = originsOf(source, url.searchParams, patched.all);
    function edit(text: string): string {
      const own = origins.length ? withOwnValues(text, origins, noteSentBack) : text;
      noteStrays(win, hook, patched.tracesIn(own), `the server, by ${method} ${nameOf(source)}`);
      return own;
    }
    return { edit, onlyLooks: !origins.length };
  }

  function noteSentBack(sent: StoredOverride): void {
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
    isOverridden: (answer) =>
      [...namesOf(answer), ...(membersIn(answer) ?? []).flat()].some(isOverridden),
    isSought: (answer) => !!placeFinderOf(hook) && (isPlainJson(answer) || !!membersIn(answer)),
    // A streamed batch has its flags in later lines.
    wantsAllOf: (answer) => !!membersIn(answer),
    rewrite,
    onHeaders,
    onTooLarge: (answer) => passOver(answer, TOO_LARGE),
    editorOf,
  };
}
