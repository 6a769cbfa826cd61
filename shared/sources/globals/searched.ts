import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { isData, peek, peekAt } from '../../page/peek.ts';
import type { SourceKind, Transaction } from '../kind.ts';
import { oncePerRead } from '../kind.ts';
import { readFlagsOf } from './excerpt.ts';
import { globalAt, globalNames } from './explore.ts';
import { patternOf } from './hashed-name.ts';
import { namedGlobals } from './index.ts';
import { likelyPaths } from './likely-paths.ts';
import { isLikelyName, likelyNames } from './read.ts';

export const namesWithFlags = oncePerRead((page) => [
  ...new Set([...likelyNames(globalNames(page)), ...likelyPaths(page).map(([name = '']) => name)]),
]);

const isElement = (value: unknown): boolean => /Element]$/.test({}.toString.call(value));

/** Throws for a source that is being added and could never be listed. */
function checkAdded({ win, before, after }: Transaction): [] {
  for (const source of after.sources.filter(
    (one) => prefixOf(one) === 'window' && !before.sources.includes(one),
  )) {
    const value = peekAt(win, nameOf(source).split('.'));
    const global = `window.${nameOf(source)}`;
    if (typeof value === 'function') {
      throw Error(
        `${global} is a function, and Flaglet runs none of the page’s code. Name the object that it reads.`,
      );
    }
    // An element with an id is a global too, though no property of the window itself.
    if (isElement(value) || (value === undefined && win.document.getElementById(nameOf(source)))) {
      throw Error(
        `${global} is an element, not data. JSON in its text or attributes is listed under markup.`,
      );
    }
    if (value && typeof value === 'object' && !isData(value)) {
      throw Error(
        `${global} is an instance of a class. Name a plain object inside it, as in ${nameOf(source)}.flags.`,
      );
    }
  }
  return [];
}

/** Apps keep what they fetch or parse in globals, and copy their config into their state. */
export const mayCopy = (copy: Source, original: Source): boolean =>
  /^(vendor|response|markup):/.test(original) ||
  (prefixOf(original) === 'window' &&
    isLikelyName(nameOf(original)) &&
    !isLikelyName(nameOf(copy)));

export const globals: SourceKind = {
  ...namedGlobals,
  find: (page) =>
    namesWithFlags(page).flatMap((name): Source | [] =>
      patternOf(name, page) ? [] : `window:${name}`,
    ),
  read: (source, page) => readFlagsOf(source, page),
  contents: (page) =>
    globalNames(page).flatMap((name): [Source, unknown][] => {
      // The browser's own are all accessors, which give nothing.
      const value = globalAt(page, name);
      return value === undefined ? [] : [[`window:${name}`, value]];
    }),
  mayCopy,
  write: checkAdded,
  toName: (typed) => typed.replace(/^window\./, ''),
  suggest: (page) =>
    globalNames(page).filter((name) => {
      const value = peek(page.win, name, page.hook);
      return isData(value) || ['string', 'boolean', 'number'].includes(typeof value);
    }),
};
