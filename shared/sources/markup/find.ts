import { isContainer } from '../../formats/json.ts';
import { fitsFlags, mentionsFlags, suggestsConfig } from '../../formats/naming.ts';
import type { Source } from '../../formats/source.ts';
import { toBoolean } from '../../formats/spelling.ts';
import { decodeText } from '../../formats/url-text.ts';
import { oncePerRead, type Page } from '../kind.ts';
import { attributeOf, fieldsOf, JSON_SCRIPTS, METAS } from './address.ts';

/** Data for the app lies near the top of a page, or on an element with an id. */
const MAX_ELEMENTS = 2000;
const PLAIN_WORD = /^[a-z_][\w-]*$/i;
/** Attributes such as Bootstrap's `data-bs-toggle` or `data-country-flag`, which hold no feature flags. */
const UI_ATTRIBUTE = /-(toggle|flag)$/;
const QUOTE_OR_BACKSLASH = /["\\]/g;

const quote = (text: string): string => `"${text.replace(QUOTE_OR_BACKSLASH, '\\$&')}"`;

/** A selector by id, name or the like, never by position, so that it finds the element in the next load too. */
export function selectorOf(element: Element, attribute?: string): string {
  const { localName } = element;
  const names = element.getAttributeNames();
  const data = attribute ? undefined : names.find((name) => name.startsWith('data-'));
  const label = ['id', 'name', 'property', data, 'type'].find(
    (name) => name && names.includes(name),
  );
  const value = (label && element.getAttributeNode(label)?.value) ?? '';
  if (label === 'id' && PLAIN_WORD.test(value)) return `${localName}#${value}`;
  return label ? `${localName}[${label}=${quote(value)}]` : `${localName}[${attribute}]`;
}

function isLikely(name: string, spelled: string): boolean {
  if (fitsFlags(name)) return true;
  const text = spelled[0] === '%' ? decodeText(spelled) : spelled;
  return isContainer(text) && (mentionsFlags(text) || suggestsConfig(name));
}

/** By index, since to ask for the length would walk the whole document. */
function* firstElements(document: Document): Generator<Element> {
  const all = document.getElementsByTagName('*');
  for (let index = 0; index < MAX_ELEMENTS; index++) {
    const element = all[index];
    if (!element) return;
    yield element;
  }
}

export const findMarkup = oncePerRead(searchMarkup);

function searchMarkup({ win: { document } }: Page): Source[] {
  const found: Source[] = [];
  for (const script of document.querySelectorAll(JSON_SCRIPTS)) {
    const selector = selectorOf(script);
    if (isLikely(selector, script.firstChild?.nodeValue ?? '')) found.push(`markup:${selector}`);
  }
  for (const meta of document.querySelectorAll(METAS)) {
    const selector = selectorOf(meta);
    if (isLikely(selector, meta.getAttributeNode('content')?.value ?? ''))
      found.push(`markup:${selector}@content`);
  }

  const withId = [...document.querySelectorAll('body > [id]')].slice(0, MAX_ELEMENTS);
  const elements = new Set([...withId, ...firstElements(document)]);
  const attributes = new Set<Source>();
  for (const element of elements) {
    // A JSON script's data attributes only label its text, which is searched above.
    if (element.localName === 'script' && element.matches(JSON_SCRIPTS)) continue;
    for (const name of element.getAttributeNames()) {
      if (!name.startsWith('data-') || UI_ATTRIBUTE.test(name)) continue;
      if (isLikely(name, element.getAttributeNode(name)?.value ?? ''))
        attributes.add(`markup:${selectorOf(element, name)}@${name}`);
    }
  }
  // An attribute on several elements, such as each card of a list, describes those elements and not the app.
  const isOnOneElement = (source: Source): boolean =>
    fieldsOf(document, `markup:[${attributeOf(source)}]@${attributeOf(source)}`).length === 1;
  return [...found, ...[...attributes].filter(isOnOneElement)];
}

/** Every JSON script, and each data attribute that holds JSON or a switch. Other text may be a template's code. */
export function allMarkup(document: Document): Source[] {
  const sources = [...document.querySelectorAll(JSON_SCRIPTS)].map(
    (script): Source => `markup:${selectorOf(script)}`,
  );
  for (const element of firstElements(document)) {
    for (const name of element.getAttributeNames().filter((one) => one.startsWith('data-'))) {
      const text = decodeText(element.getAttributeNode(name)?.value ?? '');
      if (isContainer(text) || toBoolean(text) !== undefined)
        sources.push(`markup:${selectorOf(element, name)}@${name}`);
    }
  }
  return [...new Set(sources)];
}
