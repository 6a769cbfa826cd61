import { prefixOf, type Source } from '../../formats/source.ts';
import { deliver, type Guard } from '../hook.ts';
import { followParser } from '../parser.ts';
import { overlayText } from '../text.ts';
import { type Spot, spotsOf } from './address.ts';
import { confine } from './list.ts';

/** An element's text as the server sent it, and as the app gets it. */
export interface NotedMarkup {
  own: string;
  seen: string;
}

declare module '../hook.ts' {
  interface Hook {
    /** The last of each overridden source, for apps that remove the element once they have read it. */
    markup?: Map<Source, NotedMarkup>;
  }
}

/** What an app reads an element by. */
const READERS = [
  'textContent',
  'innerHTML',
  'innerText',
  'text',
  'content',
  'dataset',
  'getAttribute',
];

export const guard: Guard = {
  name: 'markup',
  start(win, hook) {
    const notes = new Map<Source, NotedMarkup>();
    let sources: Source[] = [];
    /** The text that each element was left with. */
    let settled = new WeakMap<Element, Map<Source, string>>();
    let undos: (() => void)[] = [];
    hook.markup = notes;

    function overlay(source: Source, spot: Spot): void {
      const own = spot.read();
      const texts = settled.get(spot.element) ?? new Map<Source, string>();
      if (own === texts.get(source)) return;
      // A large element's text comes in parts, and cannot be edited until it is whole.
      const overrides = confine(source, own, hook.overrides.get(source) ?? []);
      const { text: seen, isMet } = overlayText(own, overrides);
      settled.set(spot.element, texts.set(source, seen));
      if (!isMet) return;
      // A copy of an element that was overridden does not hold the app's own values.
      if (own !== notes.get(source)?.seen) notes.set(source, { own, seen });
      if (seen !== own) spot.write(seen);
      undos.push(
        watchReads(spot.element, () => deliver(hook, source)),
        () => spot.read() === seen && spot.write(own),
      );
    }

    function overlayAll(): void {
      for (const source of sources)
        for (const spot of spotsOf(win.document, source)) overlay(source, spot);
    }

    const follow = followParser(win, overlayAll);
    return () => {
      for (const undo of undos) undo();
      undos = [];
      settled = new WeakMap();
      for (const [source, { own }] of notes) notes.set(source, { own, seen: '' });
      sources = [...hook.overrides.keys()].filter((source) => prefixOf(source) === 'markup');
      follow({ isNeeded: sources.length > 0 });
      overlayAll();
    };
  },
};

/** Gives the function that stops it. */
function watchReads(element: Element, onRead: () => void): () => void {
  const prototype = Object.getPrototypeOf(element);
  const keys = READERS.filter((key) => key in element);
  for (const key of keys) {
    Reflect.defineProperty(element, key, {
      configurable: true,
      get() {
        onRead();
        return Reflect.get(prototype, key, element);
      },
      set: (value) => Reflect.set(prototype, key, value, element),
    });
  }
  return () => {
    for (const key of keys) Reflect.deleteProperty(element, key);
  };
}
