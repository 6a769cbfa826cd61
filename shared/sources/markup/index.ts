/** JSON script elements, meta elements and data attributes. The hook edits them before the app's script runs. */

import type { Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { Page, Reading, SourceKind } from '../kind.ts';
import { isEmpty } from '../reasons.ts';
import { givenTexts, readText, URL_ENCODED } from '../text.ts';
import { fieldsOf } from './address.ts';
import { allMarkup, findMarkup } from './find.ts';
import { guard } from './guard.ts';
import { list, listText } from './list.ts';

function read(source: Source, { win, hook }: Page): Reading | undefined {
  const texts = fieldsOf(win.document, source).map((field) => field.read());
  const { seen } = (hook && givenTexts(hook).get(source)) ?? {};
  // If the app has rewritten the element, show the present text and not the noted one: scripts now read that.
  const isAsGiven = !texts.length || (seen !== undefined && texts.includes(seen));
  // If the selector matches several elements, use the first that has flags.
  const text = texts.find((one) => texts.length > 1 && !isEmpty(listText(source, one))) ?? texts[0];
  return readText(source, text, isAsGiven ? hook : undefined, URL_ENCODED);
}

export const markup: SourceKind = {
  prefix: 'markup',
  needs: 'hook',
  guard,
  role: () => 'inline',
  isReachedByName: () => true,
  find: findMarkup,
  read,
  contents: ({ win: { document } }) =>
    allMarkup(document).flatMap((source): [Source, string][] => {
      const [field, twin] = fieldsOf(document, source);
      return field && !twin ? [[source, decodeText(field.read())]] : [];
    }),
  outOfReach: ({ win }, matches) =>
    [...win.document.querySelectorAll('script:not([src], [type*=json])')].some((script) =>
      matches(script.firstChild?.nodeValue ?? ''),
    )
      ? 'script'
      : undefined,
  title: (name) => `markup ${name}`,
  about: () => 'Sent with the page',
  looksIn: 'markup',
  list,
};
