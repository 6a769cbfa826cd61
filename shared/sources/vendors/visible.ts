/** The vendors' flags that a page shows with no hook: in caches, globals and markup. */
import { tryOrUndefined } from '../../formats/errors.ts';
import { isString, stringify } from '../../formats/json.ts';
import type { Place } from '../../formats/override.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { dataEntries, peek } from '../../page/peek.ts';
import { globalNames, isPromising } from '../globals/explore.ts';
import { likelyPaths } from '../globals/likely-paths.ts';
import { oncePerRead, type Page } from '../kind.ts';
import { bootstrapSource, parsedSource, sourceOf } from './address.ts';
import { flightRows, unescapeFlight } from './flight.ts';
import { findInText, findInValue, hasMark, PARSED, type PayloadMatch } from './forms.ts';
import { markupTexts, textOf } from './markup.ts';
import { storedTexts } from './stored.ts';
import type { Protocol } from './vendor.ts';

export interface VisiblePayload extends Place {
  protocol: Protocol;
  /** The bootstrap's source. Undefined for a cache. */
  bootstrap?: Source;
  own: string;
  /** The data may be the app's own, and counts only if there is another sign of the vendor. */
  isDoubtful: boolean;
}

const MAX_VALUES_SEARCHED = 2000;
const MAX_TEXT_SEARCHED = 200_000;

interface Where {
  path?: string[];
  /** For a payload inside a string or Next's stream, its path within that text. */
  parsed?: string[];
  isCache?: boolean;
}

function toVisible(
  match: PayloadMatch,
  source: Source,
  { path = match.path, parsed, isCache }: Where = {},
): VisiblePayload {
  const { protocol, form, body } = match.result;
  const bootstrap = parsed
    ? parsedSource(protocol, parsed)
    : bootstrapSource(protocol, source, path);
  return {
    protocol,
    source,
    path,
    bootstrap: isCache && !form.isBootstrap ? undefined : bootstrap,
    own: stringify(body),
    isDoubtful: !!form.under,
  };
}

function inCaches(page: Page): VisiblePayload[] {
  return storedTexts(page).flatMap(({ source, text }) =>
    findInText(text, nameOf(source))
      .matches.filter(({ result }) => !result.form.isStaging)
      .map((match) => toVisible(match, source, { isCache: true })),
  );
}

function inMarkup(page: Page): VisiblePayload[] {
  const scripts = [...page.win.document.querySelectorAll('script:not([src])')].map(textOf);
  const hasFlight = scripts.some((code) => code.startsWith('self.__next_f') && hasMark(code));
  return [
    ...markupTexts(page).flatMap(({ source, text }) =>
      findInText(text).matches.map((match) => toVisible(match, source)),
    ),
    ...(hasFlight ? flightRows(scripts) : []).flatMap((text) =>
      findInText(text, PARSED).matches.map((one) => {
        const found = toVisible(one, 'flight:row', { parsed: one.path });
        return one.isEncoded ? found : { ...found, own: unescapeFlight(found.own) };
      }),
    ),
  ];
}

/** Searches the parent of each key that suggests flags, and then the globals that look like boot data. */
function inGlobals(page: Page): VisiblePayload[] {
  const { win, hook } = page;
  const entriesWithin = dataEntries(hook, MAX_VALUES_SEARCHED);
  const isWorthALook = (value: unknown): boolean =>
    !isString(value) || (value.length < MAX_TEXT_SEARCHED && hasMark(value));
  const valueAt = (root: unknown, path: string[]): unknown =>
    path.reduce((holder, step) => peek(holder, indexAt(step) ?? step, hook), root);
  const around = likelyPaths(page).map((path) => path.slice(0, Math.max(1, path.length - 1)));
  return [
    ...around,
    ...globalNames(page)
      .filter(isPromising)
      .map((name) => [name]),
  ].flatMap((path) => {
    const value = valueAt(win, path);
    const matches = isWorthALook(value)
      ? findInValue(value, (holder) =>
          entriesWithin(holder)?.filter(([, child]) => isWorthALook(child)),
        )
      : [];
    return matches.map((match) => {
      const steps = [...path, ...match.path];
      const inText = steps.findIndex((_, at) => isString(valueAt(win, steps.slice(0, at + 1))));
      const parsed = inText < 0 ? undefined : steps.slice(inText + 1);
      return toVisible(match, `window:${path[0]}`, { path: steps.slice(1), parsed });
    });
  });
}

export const visiblePayloads = oncePerRead((page) => {
  const all = [inCaches, inMarkup, inGlobals].flatMap(
    (look) => tryOrUndefined(() => look(page)) ?? [],
  );
  const isThere = (protocol: Protocol): unknown =>
    page.hook?.vendors?.has(sourceOf(protocol)) ||
    all.some((one) => one.protocol === protocol && !one.isDoubtful);
  return all.filter(({ protocol, isDoubtful }) => !isDoubtful || isThere(protocol));
});
