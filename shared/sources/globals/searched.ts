import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import { overridesOf } from '../../formats/stored/record.ts';
import { isData, peek, peekAt } from '../../page/peek.ts';
import { oncePerRead, type SourceKind, type Transaction } from '../kind.ts';
import { readFlagsOf } from './excerpt.ts';
import { globalAt, globalNames } from './explore.ts';
import { patternOf } from './hashed-name.ts';
import { namedGlobals } from './index.ts';
import { CONFIG_GLOBALS } from './inspect.ts';
import { likelyPaths } from './likely-paths.ts';
import { outOfReach, passedOverGlobals } from './out-of-reach.ts';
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

const APPS_OWN_NAME = /^[\W_]*(app|site|runtime|public|client)?[\W_]?(config|setting|env)/i;

/** The base for kinds that search globals of any name, which include copies and libraries' settings. */
export const anyGlobals: SourceKind = {
  ...namedGlobals,
  role: (source) => (isLikelyName(nameOf(source)) ? 'config' : 'state'),
  mayBeFromLibrary: (source) => !APPS_OWN_NAME.test(nameOf(source)),
};

export const globals: SourceKind = {
  ...anyGlobals,
  find: (page) => [
    ...namesWithFlags(page).flatMap((name): Source | [] =>
      patternOf(name, page) ? [] : `window:${name}`,
    ),
    ...passedOverGlobals(page).keys(),
  ],
  read(source, page) {
    const problem = !overridesOf(page.record, source).length && passedOverGlobals(page).get(source);
    return problem ? { source, seen: null, problem } : readFlagsOf(source, page);
  },
  outOfReach,
  contents: (page) =>
    globalNames(page).flatMap((name): [Source, unknown][] => {
      // The browser's own globals are accessors, so `globalAt` gives undefined and they drop out.
      const value = globalAt(page, name);
      return value === undefined ? [] : [[`window:${name}`, value]];
    }),
  outerPlace({ source, path }) {
    const [name, ...keys] = nameOf(source).split('.');
    return { source: `window:${name}`, path: [...keys, ...path] };
  },
  // Whether a name reaches any other global depends on the script that sets it.
  isReachedByName: (source) => CONFIG_GLOBALS.includes(nameOf(source)),
  write: checkAdded,
  toName: (typed) => typed.replace(/^window\./, ''),
  suggest: (page) =>
    globalNames(page).filter((name) => {
      const value = peek(page.win, name, page.hook);
      return isData(value) || ['string', 'boolean', 'number'].includes(typeof value);
    }),
};
