/** Bootstraps that reach the app in a global or through `JSON.parse`. */
import { unlessOdd } from '../../formats/errors.ts';
import { isString, OWN_CALL } from '../../formats/json.ts';
import { isFromTest } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type Hook, type PageWindow, whilePaused } from '../../page/hook.ts';
import { dataEntries } from '../../page/peek.ts';
import { onceWhen, wrap } from '../../page/realm.ts';
import { lookOut } from '../globals/lookout.ts';
import { bootstrapSource, parsedSource, splitSource } from './address.ts';
import type { Desk } from './desk.ts';
import { editText, findInValue, type Holding, hasMark, PARSED } from './forms.ts';
import { markupTexts } from './markup.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Protocol } from './vendor.ts';

const MAX_VALUES_PER_LOOK = 20_000;

/** Gives the function to call whenever the record has changed. */
export function guardBootstraps(win: PageWindow, hook: Hook, desk: Desk): () => void {
  let overridden: Protocol[] = [];
  let seeking: Protocol[] = [];

  function overlayParsed(holding: Holding, text: string): void {
    const { protocol, form, body } = holding.result;
    const markup = whilePaused(hook, () => markupTexts({ win, record: hook.record })).find(
      (one) => one.text.trim() === text.trim(),
    );
    if (markup) {
      if (!form.under)
        desk.bootstrapped(holding, bootstrapSource(protocol, markup.source, holding.path));
      return;
    }
    // What was fetched or stored has passed its own place already.
    if (desk.handedOut(holding) || desk.ledgerOf(protocol).hasGiven(body)) return;
    desk.bootstrapped(holding, parsedSource(protocol, holding.path), {
      isFlight: '__next_f' in win && !holding.isEncoded,
    });
  }

  /** Markup, strings and the rows of a Server Components stream all reach the app this way. */
  const tapParse = onceWhen(
    () => overridden.length > 0,
    () =>
      wrap(win.JSON, 'parse', (parse, self, args) => {
        const [text, , caller] = args;
        if (isString(text) && caller !== OWN_CALL && !hook.paused && hasMark(text, overridden))
          args[0] =
            unlessOdd(() => editText(text, PARSED, (one) => overlayParsed(one, text))) ?? text;
        return parse.apply(self, args);
      }),
  );

  /** Edits the app's own objects, to which it may hold references. What lies in a string waits to be parsed. */
  function look(name: string, value: unknown): boolean {
    if (isString(value)) return true;
    const entriesOf = dataEntries(hook, MAX_VALUES_PER_LOOK);
    const holdings = findInValue(value, (holder) =>
      entriesOf(holder)?.filter(([, child]) => !isString(child)),
    );
    for (const holding of holdings.filter(({ node }) => !Object.isFrozen(node))) {
      const { protocol, form, body } = holding.result;
      const source = bootstrapSource(protocol, `window:${name}`, holding.path);
      if (desk.ledgerOf(protocol).hasGiven(body) && desk.handedOut(holding)) continue;
      if (hook.record.bootstraps?.includes(name)) desk.followInto(protocol, source);
      desk.bootstrapped(holding, source);
      if (hook.overrides.has(source)) form.close?.(holding.node, body, '');
    }
    return holdings.length > 0;
  }

  const restart = lookOut(win, hook, {
    name: 'bootstraps',
    isPromising: (code) => hasMark(code, seeking),
    look,
  });

  return () => {
    overridden = PROTOCOLS.filter(desk.isOverridden);
    seeking = PROTOCOLS.filter((one) => desk.seekersOf(one).some(isFromTest));
    const globals = [...hook.overrides.keys()]
      .filter((source) => prefixOf(source) === 'vendor')
      .flatMap((source) => splitSource(source).holder ?? [])
      .flatMap((holder: Source) => (prefixOf(holder) === 'window' ? nameOf(holder) : []));
    tapParse();
    restart(overridden.length ? [...globals, ...(hook.record.bootstraps ?? [])] : undefined);
  };
}
