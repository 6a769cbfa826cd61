import { prefixOf, type Source } from '../../formats/source.ts';
import { type Guard, noteRead, type PageWindow } from '../../page/hook.ts';
import { followParser } from '../../page/parser.ts';
import { onceWhen, wrap } from '../../page/realm.ts';
import { placeFinderOf } from '../../places/followers.ts';
import { namedSources } from '../../places/search.ts';
import { asRaw, givenTexts, giveText, URL_ENCODED } from '../text.ts';
import { attributeOf, fieldIn, fieldsOf, type MarkupField } from './address.ts';
import { findMarkup } from './find.ts';
import { confine } from './list.ts';

/** The text that an element was left with, and whether that holds an override. */
interface PatchedText {
  text: string;
  isMet: boolean;
}

export const guard: Guard = {
  name: 'markup',
  start(win, hook) {
    /** The overridden sources, each with its attribute's name if it has one. */
    let sources: { source: Source; name?: string }[] = [];
    let hasParsed = false;
    let settled = new WeakMap<Element, Map<Source, PatchedText>>();
    let undos: (() => void)[] = [];

    /** Gives whether the element holds an override. */
    function patchField(source: Source, field: MarkupField): boolean {
      const own = field.read();
      const texts = settled.get(field.element) ?? new Map<Source, PatchedText>();
      const last = texts.get(source);
      if (own === last?.text) return last.isMet;
      let isMet = false;
      const seen = giveText(hook, source, own, {
        encoding: URL_ENCODED,
        // The parser delivers a large text in parts. `confine` keeps overrides from being added to a partial text.
        overrides: confine(source, own, hook.overrides.get(source) ?? []),
        isRead: false,
        onPatch: ({ size }) => {
          isMet = size > 0;
        },
      });
      settled.set(field.element, texts.set(source, { text: seen, isMet }));
      if (seen === own) return isMet;
      field.write(seen);
      undos.push(() => field.read() === seen && field.write(own));
      return true;
    }

    /** The observer is too late for markup that is inserted and read in one task. */
    function onRead(element: Element, attribute?: string): void {
      for (const { source, name } of sources) {
        const isRead = attribute === 'data-' ? name?.startsWith(attribute) : name === attribute;
        const field = isRead && fieldIn(element, source);
        if (field && patchField(source, field)) noteRead(hook, source);
      }
    }
    const watchReads = onceWhen(
      () => sources.length > 0,
      () => beforeReads(win, onRead),
    );

    /** Adds followers for names and Override everywhere, while the page is parsed and once more afterwards. */
    function findPlaces(): void {
      const findIn = placeFinderOf(hook);
      if (hasParsed || !findIn) return;
      hasParsed = win.document.readyState !== 'loading' && win.document.URL !== 'about:blank';
      const named = namedSources(hook.record.overrides, 'markup');
      for (const source of [...named, ...findMarkup({ win, record: hook.record })]) {
        for (const field of fieldsOf(win.document, source)) findIn(source, field.read(), {}, asRaw);
      }
    }

    function patchAll(): void {
      findPlaces();
      sources = [...hook.overrides.keys()]
        .filter((source) => prefixOf(source) === 'markup')
        .map((source) => ({ source, name: attributeOf(source) }));
      watchReads();
      for (const { source } of sources)
        for (const field of fieldsOf(win.document, source)) patchField(source, field);
      if (!sources.length && (hasParsed || !placeFinderOf(hook))) follow({ isNeeded: false });
    }

    const follow = followParser(win, patchAll);
    return () => {
      for (const undo of undos) undo();
      undos = [];
      settled = new WeakMap();
      hasParsed = false;
      for (const [source, noted] of givenTexts(hook))
        if (prefixOf(source) === 'markup') noted.seen = noted.own;
      follow({ isNeeded: true });
      patchAll();
    };
  },
};

const TEXT_READERS = ['textContent', 'innerHTML', 'innerText', 'text'] as const;

/** Calls the listener just before the app reads a script's text or an attribute. A read of `dataset` gives `data-`. */
function beforeReads(
  { document }: PageWindow,
  listener: (element: Element, attribute?: string) => void,
): void {
  function before<Self extends Element>(
    instance: Self,
    key: keyof Self & string,
    tell: (element: Element, args: unknown[]) => unknown,
  ): void {
    wrap(instance, key, (read, element, args) => {
      tell(element, args);
      return read.apply(element, args);
    });
  }
  const [script, meta] = [document.createElement('script'), document.createElement('meta')];
  for (const key of TEXT_READERS)
    before(script, key, (element) => element?.localName === 'script' && listener(element));
  before(meta, 'content', (element) => listener(element, 'content'));
  before(meta, 'dataset', (element) => listener(element, 'data-'));
  before(
    meta,
    'getAttribute',
    (element, [name]) => typeof name === 'string' && listener(element, name),
  );
}
