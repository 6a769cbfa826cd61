/** Flags that a server hands to an SDK in the page itself. */
import { isString, OWN_CALL } from '../../formats/json.ts';
import { setGlobalEdits } from '../globals/guard.ts';
import { dataEntries, peek } from '../globals/peek.ts';
import type { Hook, PageWindow } from '../hook.ts';
import { followParser } from '../parser.ts';
import { onceWhen, wrap } from '../realm.ts';
import type { Desk } from './desk.ts';
import { editText, findInValue, hasMark } from './forms.ts';
import { unlessOdd } from './payload.ts';

const ASSIGNED_GLOBAL =
  /\b(?:(?:window|self|globalThis)(?:\.|\[["'])|var )([\w$]+)(?:["']\])?(?:\.[\w$]+)*\s*=(?!=)/g;
/** A global may be filled in steps, so each of its first reads is a time to look. */
const MAX_LOOKS = 20;
const MAX_VALUES_PER_LOOK = 20_000;

/** Gives the function to call whenever the record has changed. */
export function guardBootstraps(win: PageWindow, hook: Hook, desk: Desk): () => void {
  const isNeeded = (): boolean =>
    [...hook.overrides.keys()].some((source) => source.startsWith('vendor:'));
  const looksLeft = new Map<string, number>();

  /** Markup, strings and the rows of a Server Components stream all reach the app this way. */
  const tapParse = onceWhen(isNeeded, () =>
    wrap(win.JSON, 'parse', (parse, self, args) => {
      const [text, , caller] = args;
      if (isString(text) && caller !== OWN_CALL && !hook.paused && hasMark(text))
        args[0] = unlessOdd(() => editText(text, '', desk.bootstrapped)) ?? text;
      return parse.apply(self, args);
    }),
  );

  /** Edits the app's own objects, to which it may hold references. What lies in a string waits to be parsed. */
  function lookInto(name: string): void {
    const left = looksLeft.get(name) ?? 0;
    const value = left > 0 && !hook.paused && peek(win, name, hook);
    if (!value || isString(value)) return;
    const entriesOf = dataEntries(hook, MAX_VALUES_PER_LOOK);
    const holdings = findInValue(value, (holder) =>
      entriesOf(holder)?.filter(([, child]) => !isString(child)),
    );
    looksLeft.set(name, holdings.length ? 0 : left - 1);
    for (const holding of holdings.filter(({ node }) => !Object.isFrozen(node))) {
      desk.bootstrapped(holding);
      holding.result.form.close?.(holding.node, holding.result.body, '');
    }
  }

  function guardNames(names: string[]): void {
    const fresh = names.filter((name) => !looksLeft.has(name));
    if (!fresh.length) return;
    for (const name of fresh) looksLeft.set(name, MAX_LOOKS);
    const edits = [...looksLeft.keys()].map((name) => ({
      path: [name],
      update: (current: string | null) => current,
      onRead: () => unlessOdd(() => lookInto(name)),
    }));
    setGlobalEdits(win, hook, 'bootstraps', edits);
  }

  /** The parser lets this run just before an inline script does. */
  function guardNextScript(): void {
    const { scripts, readyState } = win.document;
    const code =
      (readyState === 'loading' && scripts[scripts.length - 1]?.firstChild?.nodeValue) || '';
    if (hasMark(code))
      guardNames([...code.matchAll(ASSIGNED_GLOBAL)].map(([, name]) => name as string));
  }

  const follow = followParser(win, guardNextScript);
  return () => {
    tapParse();
    follow({ isNeeded: isNeeded() });
    if (isNeeded()) guardNames(hook.record.bootstraps ?? []);
  };
}
