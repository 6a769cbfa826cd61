/** Globals of any name, which are searched for flags. */
import { nameOf, prefixOf, type Source } from '../../formats/source.ts';
import type { Scene, SourceKind, Transaction } from '../kind.ts';
import { readFlagsOf } from './excerpt.ts';
import { likelyPaths } from './explore.ts';
import { patternOf } from './hashed-name.ts';
import { namedGlobals } from './index.ts';
import { isData, peek } from './peek.ts';
import { likelyNames } from './read.ts';

export const namesWithFlags = (scene: Scene): string[] => [
  ...new Set([...likelyNames(scene), ...likelyPaths(scene).map(([name]) => name as string)]),
];

/** Throws for a source that is being added and could never be listed. */
function checkAdded({ win, before, after }: Transaction): [] {
  for (const source of after.sources.filter(
    (one) => prefixOf(one) === 'window' && !before.sources.includes(one),
  )) {
    const value = nameOf(source)
      .split('.')
      .reduce((holder: unknown, key) => peek(holder, key), win);
    const global = `window.${nameOf(source)}`;
    if (typeof value === 'function') {
      throw Error(
        `${global} is a function, and Flaglet runs none of the page’s code. Name the object that it reads.`,
      );
    }
    // An element with an id is a global too, though no property of the window itself.
    if (
      value instanceof win.Node ||
      (value === undefined && win.document.getElementById(nameOf(source)))
    ) {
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

export const globals: SourceKind = {
  ...namedGlobals,
  find: (scene) =>
    namesWithFlags(scene).flatMap((name): Source | [] =>
      patternOf(name, scene) ? [] : `window:${name}`,
    ),
  read: (source, scene) => readFlagsOf(source, scene),
  write: checkAdded,
  suggest: ({ win, hook }) =>
    Object.keys(win).filter((name) => {
      const value = peek(win, name, hook);
      return isData(value) || ['string', 'boolean', 'number'].includes(typeof value);
    }),
};
