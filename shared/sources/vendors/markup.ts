import type { Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { Page } from '../kind.ts';
import { fieldsOf, JSON_SCRIPTS } from '../markup/address.ts';
import { findMarkup, selectorOf } from '../markup/find.ts';
import { hasMark } from './forms.ts';

export const textOf = (element: Element): string => element.firstChild?.nodeValue ?? '';

/** The texts in a page's markup that may hold a bootstrap. */
export function markupTexts(page: Page): { source: Source; text: string }[] {
  const { document } = page.win;
  const scripts = [...document.querySelectorAll(JSON_SCRIPTS)]
    .filter((script) => hasMark(textOf(script)))
    .map((script): Source => `markup:${selectorOf(script)}`);
  return [...new Set([...findMarkup(page), ...scripts])].flatMap((source) =>
    fieldsOf(document, source).map((field) => ({ source, text: decodeText(field.read()) })),
  );
}
