/** Bootstraps that reach the app in a global or through `JSON.parse`. */
import { tryOrUndefined } from '../../formats/errors.ts';
import { isString, OWN_CALL } from '../../formats/json.ts';
import { isFromTest } from '../../formats/override.ts';
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { type Hook, type PageWindow, whilePaused } from '../../page/hook.ts';
import { dataEntries } from '../../page/peek.ts';
import { onceWhen, wrap } from '../../page/realm.ts';
import { inspectGlobals } from '../globals/inspect.ts';
import { bootstrapSource, parsedSource, splitSource } from './address.ts';
import { editText, findInValue, hasMark, PARSED, type PayloadMatch } from './forms.ts';
import { markupTexts } from './markup.ts';
import type { PayloadPatcher } from './patcher.ts';
import { PROTOCOLS } from './protocols.ts';
import type { Protocol } from './vendor.ts';

const MAX_VALUES_PER_LOOK = 20_000;

/** Gives the function to call whenever the record has changed. */
export function guardBootstraps(win: PageWindow, hook: Hook, patcher: PayloadPatcher): () => void {
  let overridden: Protocol[] = [];
  let underTest: Protocol[] = [];

  function patchParsed(match: PayloadMatch, text: string): void {
    const { protocol, form, body } = match.result;
    const markup = whilePaused(hook, () => markupTexts({ win, record: hook.record })).find(
      (one) => one.text.trim() === text.trim(),
    );
    if (markup) {
      if (!form.under)
        patcher.bootstrapped(match, bootstrapSource(protocol, markup.source, match.path));
      return;
    }
    // A payload that was fetched or read from storage has been patched there already.
    if (patcher.findGiven(match) || patcher.logOf(protocol).hasGiven(body)) return;
    patcher.bootstrapped(match, parsedSource(protocol, match.path), {
      isFlight: '__next_f' in win && !match.isEncoded,
    });
  }

  /** Markup, strings and the rows of a Server Components stream all reach the app this way. */
  const interceptParse = onceWhen(
    () => overridden.length > 0,
    () =>
      wrap(win.JSON, 'parse', (nativeParse, self, args) => {
        const [text, , caller] = args;
        if (isString(text) && caller !== OWN_CALL && !hook.paused && hasMark(text, overridden))
          args[0] =
            tryOrUndefined(() => editText(text, PARSED, (one) => patchParsed(one, text))) ?? text;
        return nativeParse.apply(self, args);
      }),
  );

  /** Edits a global in place, as the app may hold references. JSON in a string is patched later, by `JSON.parse`. */
  function look(name: string, value: unknown): boolean {
    if (isString(value)) return true;
    const entriesOf = dataEntries(hook, MAX_VALUES_PER_LOOK);
    const matches = findInValue(value, (holder) =>
      entriesOf(holder)?.filter(([, child]) => !isString(child)),
    );
    for (const match of matches.filter(({ node }) => !Object.isFrozen(node))) {
      const { protocol, form, body } = match.result;
      const source = bootstrapSource(protocol, `window:${name}`, match.path);
      if (patcher.logOf(protocol).hasGiven(body) && patcher.findGiven(match)) continue;
      if (hook.record.bootstraps?.includes(name)) patcher.followInto(protocol, source);
      patcher.bootstrapped(match, source);
      if (hook.overrides.has(source)) form.close?.(match.node, body, '');
    }
    return matches.length > 0;
  }

  const restart = inspectGlobals(win, hook, {
    name: 'bootstraps',
    isPromising: (code) => hasMark(code, underTest),
    look,
  });

  return () => {
    overridden = PROTOCOLS.filter(patcher.isOverridden);
    underTest = PROTOCOLS.filter((one) => patcher.overridesToFollow(one).some(isFromTest));
    const globals = [...hook.overrides.keys()]
      .filter((source) => prefixOf(source) === 'vendor')
      .flatMap((source) => splitSource(source).holder ?? [])
      .flatMap((holder: Source) => (prefixOf(holder) === 'window' ? nameOf(holder) : []));
    interceptParse();
    restart(overridden.length ? [...globals, ...(hook.record.bootstraps ?? [])] : undefined);
  };
}
