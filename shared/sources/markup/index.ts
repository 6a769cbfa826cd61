/** JSON script elements, meta elements and data attributes. The hook edits them before the app's script runs. */

import type { Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { Evidence, Reading, Scene, SourceKind } from '../kind.ts';
import { cameFirst, isEmpty, NO_HOOK, whyMissing } from '../reasons.ts';
import { spotsOf } from './address.ts';
import { allMarkup, findMarkup } from './find.ts';
import { guard } from './guard.ts';
import { asRaw, list, listText } from './list.ts';

function read(source: Source, { win, hook }: Scene): Reading | undefined {
  const texts = spotsOf(win.document, source).map((spot) => spot.read());
  const noted = hook?.markup?.get(source);
  if (noted?.seen && (!texts.length || texts.includes(noted.seen))) {
    return { source, own: asRaw(noted.own), seen: asRaw(noted.seen) };
  }
  const text =
    texts.find((one) => texts.length > 1 && !isEmpty(listText(source, one))) ??
    texts[0] ??
    noted?.own;
  return text === undefined ? undefined : { source, seen: asRaw(text) };
}

function whyNot(evidence: Evidence): string | undefined {
  if (!cameFirst(evidence.hook)) return NO_HOOK;
  return evidence.holds
    ? undefined
    : (whyMissing(evidence) ?? 'the app has changed it since the page loaded. Reload.');
}

export const markup: SourceKind = {
  prefix: 'markup',
  needs: 'hook',
  guard,
  find: findMarkup,
  read,
  contents: ({ win: { document } }) =>
    allMarkup(document).flatMap((source): [Source, string][] => {
      const [spot, twin] = spotsOf(document, source);
      return spot && !twin ? [[source, decodeText(spot.read())]] : [];
    }),
  title: (name) => `markup ${name}`,
  about: 'Sent with the page',
  place: 'markup',
  list,
  whyNot,
};
