/** A markup source is a selector, and after `@` the attribute unless it is the element's text. */
import { nameOf, type Source } from '../../formats/source.ts';

const ATTRIBUTE = /@([\w-]+)$/;

/** Not `ld+json`, which is for search engines. */
export const JSON_SCRIPTS = 'script[type$="/json"]';
export const METAS = 'meta:is([name], [property])[content]:not([http-equiv])';

/** Whatever a selector matches, only these count: the browser runs none of them, and acts on none. */
function holdsData(element: Element, attribute?: string): boolean {
  if (!attribute) return element.matches(JSON_SCRIPTS);
  return attribute === 'content'
    ? element.matches(METAS)
    : attribute.startsWith('data-') && element.hasAttribute(attribute);
}

/** An element's text, or one of its attributes. */
export interface Spot {
  element: Element;
  read(): string;
  write(text: string): void;
}

export const attributeOf = (source: Source): string | undefined => source.match(ATTRIBUTE)?.[1];

/** Nothing for what is not a selector. */
function select<Result>(source: Source, use: (selector: string) => Result): Result | undefined {
  try {
    return use(nameOf(source).replace(ATTRIBUTE, ''));
  } catch {
    return undefined;
  }
}

function toSpot(element: Element, attribute?: string): Spot[] {
  if (!holdsData(element, attribute)) return [];
  return [attribute ? attributeSpot(element, attribute) : textSpot(element)];
}

export const spotsOf = (document: Document, source: Source): Spot[] =>
  [...(select(source, (selector) => document.querySelectorAll(selector)) ?? [])].flatMap(
    (element) => toSpot(element, attributeOf(source)),
  );

export const spotIn = (element: Element, source: Source): Spot | undefined =>
  select(source, (selector) => element.matches(selector))
    ? toSpot(element, attributeOf(source))[0]
    : undefined;

const attributeSpot = (element: Element, name: string): Spot => ({
  element,
  read: () => element.getAttributeNode(name)?.value ?? '',
  write: (text) => element.setAttribute(name, text),
});

/** Through the text nodes, since Trusted Types guard a script element's own setters. */
function textSpot(element: Element): Spot {
  const nodes = [...element.childNodes];
  return {
    element,
    read: () => nodes.map((node) => node.nodeValue).join(''),
    write(text) {
      for (const node of nodes) node.nodeValue = node === nodes[0] ? text : '';
    },
  };
}
