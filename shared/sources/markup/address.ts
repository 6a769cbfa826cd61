/** A markup source is a selector, plus `@` and a name for an attribute: `script#config`, `div#app@data-flags`. */
import { tryOrUndefined } from '../../formats/errors.ts';
import { nameOf, type Source } from '../../formats/source.ts';

const ATTRIBUTE = /@([\w-]+)$/;

/** Not `ld+json`, which is for search engines. */
export const JSON_SCRIPTS = 'script[type$="/json"]';
export const METAS = 'meta:is([name], [property])[content]:not([http-equiv])';

/** Only JSON scripts, meta content and data attributes may be edited: the browser neither runs nor acts on them. */
function holdsData(element: Element, attribute?: string): boolean {
  if (!attribute) return element.matches(JSON_SCRIPTS);
  return attribute === 'content'
    ? element.matches(METAS)
    : attribute.startsWith('data-') && element.hasAttribute(attribute);
}

/** An element's text, or one of its attributes. */
export interface MarkupField {
  element: Element;
  read(): string;
  write(text: string): void;
}

export const attributeOf = (source: Source): string | undefined => source.match(ATTRIBUTE)?.[1];

/** Undefined if the source's selector is invalid. */
function select<Result>(source: Source, use: (selector: string) => Result): Result | undefined {
  return tryOrUndefined(() => use(nameOf(source).replace(ATTRIBUTE, '')));
}

function toField(element: Element, attribute?: string): MarkupField[] {
  if (!holdsData(element, attribute)) return [];
  return [attribute ? attributeField(element, attribute) : textField(element)];
}

export const fieldsOf = (document: Document, source: Source): MarkupField[] =>
  [...(select(source, (selector) => document.querySelectorAll(selector)) ?? [])].flatMap(
    (element) => toField(element, attributeOf(source)),
  );

export const fieldIn = (element: Element, source: Source): MarkupField | undefined =>
  select(source, (selector) => element.matches(selector))
    ? toField(element, attributeOf(source))[0]
    : undefined;

const attributeField = (element: Element, name: string): MarkupField => ({
  element,
  read: () => element.getAttributeNode(name)?.value ?? '',
  write: (text) => element.setAttribute(name, text),
});

/** Through the text nodes, since Trusted Types guard a script element's own setters. */
function textField(element: Element): MarkupField {
  const nodes = [...element.childNodes];
  return {
    element,
    read: () => nodes.map((node) => node.nodeValue).join(''),
    write(text) {
      for (const node of nodes) node.nodeValue = node === nodes[0] ? text : '';
    },
  };
}
