import { isString, OWN_CALL } from '../../formats/json.ts';
import type { Hook, PageWindow } from '../../page/hook.ts';
import { onceWhen, wrap } from '../../page/realm.ts';
import { lookOut } from '../globals/lookout.ts';
import { dataEntries } from '../globals/peek.ts';
import type { Desk } from './desk.ts';
import { editText, findInValue, hasMark } from './forms.ts';
import { unlessOdd } from './payload.ts';

const MAX_VALUES_PER_LOOK = 20_000;

/** Gives the function to call whenever the record has changed. */
export function guardBootstraps(win: PageWindow, hook: Hook, desk: Desk): () => void {
  const isNeeded = (): boolean => desk.hasOverrides;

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
  function look(_name: string, value: unknown): boolean {
    if (isString(value)) return true;
    const entriesOf = dataEntries(hook, MAX_VALUES_PER_LOOK);
    const holdings = findInValue(value, (holder) =>
      entriesOf(holder)?.filter(([, child]) => !isString(child)),
    );
    for (const holding of holdings.filter(({ node }) => !Object.isFrozen(node))) {
      desk.bootstrapped(holding);
      holding.result.form.close?.(holding.node, holding.result.body, '');
    }
    return holdings.length > 0;
  }

  const restart = lookOut(win, hook, { name: 'bootstraps', isPromising: hasMark, look });
  return () => {
    tapParse();
    restart(isNeeded() ? (hook.record.bootstraps ?? []) : undefined);
  };
}
