import { isContainer, parse } from '../../formats/json.ts';
import { MAX_CHARACTERS } from '../../formats/limits.ts';
import { mentionsFlags } from '../../formats/naming.ts';
import { enforce, idOf, type Override } from '../../formats/override.ts';
import { patch } from '../../formats/patch.ts';
import type { Source } from '../../formats/source.ts';
import { addCacheRule } from '../caches/index.ts';
import { deliver, type Guard, type Hook, type NotedResponse, type PageWindow } from '../hook.ts';
import { remember } from '../learnt.ts';
import { addTap } from '../network/index.ts';
import { type Answer, type Call, mayBeJson } from '../network/tap.ts';
import { onceWhen } from '../realm.ts';
import { isNamedForFlags, responseSource, withOperation, withoutOperation } from './address.ts';
import { copyRule } from './copies.ts';
import { HandedList } from './handed.ts';
import { withOwnValues } from './saves.ts';

const MAX_RESPONSES = 100;
const MAX_ANSWERS = 10;

export const guard: Guard = {
  name: 'responses',
  start: (win, hook) =>
    onceWhen(
      () => hook.record.watch,
      () => watchResponses(win, hook),
    ),
};

function watchResponses(win: PageWindow, hook: Hook): void {
  const handed = new HandedList();
  const sourceOf = (url: URL): Source => responseSource(win, url);

  function needsBody({ method, url }: Call): boolean {
    // Any other method may be a write. A vendor's file tells which of its POSTs are reads.
    if (method !== 'GET') return false;
    const source = sourceOf(url);
    return (
      isNamedForFlags(url) ||
      hook.overrides.has(source) ||
      !!hook.record.redirects?.includes(source)
    );
  }

  /** A request shows no sign of leading to flags until it has been answered once. */
  function noteRedirect({ call, url }: Answer): void {
    const source = sourceOf(call.url);
    const isKnown = isNamedForFlags(call.url) || hook.record.redirects?.includes(source);
    if (isKnown || source === sourceOf(url)) return;
    if (!isNamedForFlags(url) && !hook.overrides.has(sourceOf(url))) return;
    remember(win, hook, (record) => {
      if (record.watch) record.redirects = [...new Set(record.redirects).add(source)];
    });
  }

  function notModified(answer: Answer): void {
    const source = sourceOf(answer.url);
    noteRedirect(answer);
    if (!hook.record.redirects?.includes(sourceOf(answer.call.url)) || hook.responses.has(source))
      return;
    hook.responses.set(source, { own: null, seen: null });
  }

  /** A response goes by either end of a redirect, with or without its operation. */
  function overriddenSources({ call, url }: Answer): Source[] {
    const paths = [sourceOf(url), sourceOf(call.url)];
    const all = new Set([...paths, ...paths.map((path) => withOperation(path, call))]);
    return [...all].filter((source) => hook.overrides.has(source));
  }

  function rewrite(answer: Answer, own: string): string {
    const { call, url } = answer;
    const overridden = hook.overrides.size ? overriddenSources(answer) : [];
    const holdsFlags = mentionsFlags(own) || isNamedForFlags(url) || isNamedForFlags(call.url);
    if (own.length > MAX_CHARACTERS || !(holdsFlags || overridden.length)) return own;
    if (!isContainer(own) || !parse(own)) return own;

    const overrides = overridden.flatMap((source) => hook.overrides.get(source) ?? []);
    const seen = patch(own, enforce(overrides)) ?? own;
    noteRedirect(answer);
    for (const source of overridden) {
      deliver(hook, source);
      handed.add(hook.overrides.get(source) ?? [], own, seen, { isFetched: true });
    }
    // Until it is overridden, it is listed by the more telling address.
    const telling = isNamedForFlags(url) && !isNamedForFlags(call.url) ? url : call.url;
    const listed = overridden.length ? overridden : [withOperation(sourceOf(telling), call)];
    const hasRoom = overridden.length || hook.responses.size < MAX_RESPONSES;
    if (seen !== own || (holdsFlags && hasRoom))
      for (const source of listed) note(source, { own, seen });
    return seen;
  }

  function note(source: Source, latest: NotedResponse): void {
    const { earlier = [], ...previous } = hook.responses.get(source) ?? latest;
    const others = [...earlier, previous].filter(({ own }) => own && own !== latest.own);
    hook.responses.set(source, { ...latest, earlier: others.slice(-MAX_ANSWERS) });
  }

  /** A GraphQL mutation goes to the path of the query, under another name. */
  function editorOf({ url }: Call): ((text: string) => string) | undefined {
    const path = withoutEndSlash(sourceOf(url));
    const fromThere = handed.all.filter(
      ({ source }) => withoutEndSlash(withoutOperation(source)) === path,
    );
    return fromThere.length ? (text) => withOwnValues(text, fromThere, noteSentBack) : undefined;
  }

  function noteSentBack(sent: Override): void {
    remember(win, hook, ({ overrides }) => {
      for (const override of overrides)
        if (idOf(override) === idOf(sent)) override.wasSentBack = true;
    });
  }

  const mayRewrite = (answer: Answer): boolean => overriddenSources(answer).length > 0;
  addTap(win, hook, { needsBody, rewrite, notModified, mayRewrite, editorOf, wants: mayBeJson });
  addCacheRule(win, hook, copyRule(win, hook, handed, note));
}

const withoutEndSlash = (path: string): string => path.replace(/\/$/, '');
