/** The vendors' flags that a page shows with no hook: in caches, globals and markup. */
import { isString, stringify } from '../../formats/json.ts';
import type { FlagAddress } from '../../formats/override.ts';
import { indexAt } from '../../formats/shapes/positions.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import { splitCookies } from '../cookies/parse.ts';
import { globalNames, isPromising } from '../globals/explore.ts';
import { likelyPaths } from '../globals/likely-paths.ts';
import { dataEntries, peek } from '../globals/peek.ts';
import { perScene } from '../globals/per-scene.ts';
import type { Scene } from '../kind.ts';
import { JSON_SCRIPTS, spotsOf } from '../markup/address.ts';
import { findMarkup, selectorOf } from '../markup/find.ts';
import { entriesOf } from '../storage/entries.ts';
import { databaseRecords } from './database.ts';
import { flightRows } from './flight.ts';
import { findInText, findInValue, type Holding, hasMark } from './forms.ts';
import { BOOTSTRAP, CACHE } from './notes.ts';
import { unlessOdd } from './payload.ts';
import type { Protocol } from './vendor.ts';

export interface Sighted extends FlagAddress {
  protocol: Protocol;
  /** As the hook's notes would name it. */
  origin: string;
  own: string;
}

const MAX_VALUES_SEARCHED = 2000;
const MAX_TEXT_SEARCHED = 200_000;

const sighted = (
  holdings: Holding[],
  sort: string,
  source: Source,
  above: string[] = [],
): Sighted[] =>
  holdings.map(({ path, result: { protocol, body } }) => ({
    protocol,
    source,
    path: [...above, ...path],
    origin: sort + [source, ...above, ...path].join('/'),
    own: stringify(body),
  }));

function inCaches({ win }: Scene): Sighted[] {
  const stored: { source: Source; text: string }[] = [
    ...entriesOf(win),
    ...splitCookies(win.document.cookie).map(({ name, value }) => ({
      source: `cookie:${name}` as const,
      text: decodeText(value),
    })),
    ...databaseRecords(win).map(([key, text]) => ({ source: `indexedDB:${key}` as const, text })),
  ];
  return stored.flatMap(({ source, text }) => {
    const { holdings } = findInText(text, nameOf(source));
    return sighted(
      holdings.filter(({ result }) => !result.form.isStaging),
      CACHE,
      source,
    );
  });
}

function inMarkup(scene: Scene): Sighted[] {
  const { document } = scene.win;
  const textOf = (element: Element): string => element.firstChild?.nodeValue ?? '';
  const marked = [...document.querySelectorAll('script:not([src])')].filter((script) =>
    hasMark(textOf(script)),
  );
  const scripts = marked
    .filter((one) => one.matches(JSON_SCRIPTS))
    .map((one): Source => `markup:${selectorOf(one)}`);
  const texts = [...new Set([...findMarkup(scene), ...scripts])].flatMap((source) =>
    spotsOf(document, source).map((spot) => ({ source, text: decodeText(spot.read()) })),
  );
  const hasFlight = marked.some((script) => textOf(script).startsWith('self.__next_f'));
  const rows = hasFlight ? flightRows([...document.scripts].map(textOf)) : [];
  return [
    ...texts,
    ...rows.map((text, index) => ({ source: `flight:${index}` as const, text })),
  ].flatMap(({ source, text }) => sighted(findInText(text).holdings, BOOTSTRAP, source));
}

/** Around each key that suggests flags, and then through the globals that look like boot data. */
function inGlobals(scene: Scene): Sighted[] {
  const { win, hook } = scene;
  const entriesWithin = dataEntries(hook, MAX_VALUES_SEARCHED);
  const isWorthALook = (value: unknown): boolean =>
    !isString(value) || (value.length < MAX_TEXT_SEARCHED && hasMark(value));
  const around = likelyPaths(scene).map((path) => path.slice(0, Math.max(1, path.length - 1)));
  return [
    ...around,
    ...globalNames(scene)
      .filter(isPromising)
      .map((name) => [name]),
  ].flatMap((path) => {
    const value = path.reduce(
      (holder: unknown, step) => peek(holder, indexAt(step) ?? step, hook),
      win,
    );
    const holdings = isWorthALook(value)
      ? findInValue(value, (holder) =>
          entriesWithin(holder)?.filter(([, child]) => isWorthALook(child)),
        )
      : [];
    return sighted(holdings, BOOTSTRAP, `window:${path[0]}`, path.slice(1));
  });
}

export const inSight = perScene((scene) =>
  // Blocked storage is reported by its own kind.
  [inCaches, inMarkup, inGlobals].flatMap((look) => unlessOdd(() => look(scene)) ?? []),
);
