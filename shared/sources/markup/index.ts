/** JSON script elements, meta elements and data attributes. The hook edits them before the app's script runs. */

import { findFlags } from '../../formats/find-flags.ts';
import type { Found } from '../../formats/flag.ts';
import { type Raw, toRaw } from '../../formats/json.ts';
import { mentionsFlags } from '../../formats/naming.ts';
import { nameOf, type Source } from '../../formats/source.ts';
import { decodeText } from '../../formats/url-text.ts';
import type { Evidence, Reading, Scene, SourceKind } from '../kind.ts';
import { cameFirst, isEmpty, NO_HOOK, whyMissing } from '../reasons.ts';
import { keepAsText } from '../text.ts';
import { spotsOf } from './address.ts';
import { copiesInGlobals } from './doubles.ts';
import { findMarkup } from './find.ts';
import { guard } from './guard.ts';

/** What the page calls it: a data attribute's name, an id, or a `name` or the like. */
const LABELS = [/@data-(.+)$/, /#([\w-]+)/, /="(.*)"/];
const APP_CONFIG = /env(ironment)?[\W_]*$|^[\W_]*(app|runtime|site|public)?[\W_]?config[\W_]*$/i;

const asRaw = (spelled: string): Raw => toRaw(decodeText(spelled));

function read(source: Source, { win, hook }: Scene): Reading | undefined {
  const texts = spotsOf(win.document, source).map((spot) => spot.read());
  const noted = hook?.markup?.get(source);
  if (noted?.seen && (!texts.length || texts.includes(noted.seen))) {
    return { source, own: asRaw(noted.own), seen: asRaw(noted.seen) };
  }
  const text = texts.find(mentionsFlags) ?? texts[0] ?? noted?.own;
  return text === undefined ? undefined : { source, seen: asRaw(text) };
}

function list(source: Source, own: Raw): Found {
  const name = LABELS.map((label) => nameOf(source).match(label)?.[1]).find(Boolean) ?? '';
  let found = findFlags(own as string, name, 'likely flags');
  // Widgets keep their settings in markup too, so only an app's own are listed for their name alone.
  if (isEmpty(found) && APP_CONFIG.test(name)) {
    found = findFlags(own as string, name, 'everything');
  }
  return keepAsText(found);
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
  title: (name) => `markup ${name}`,
  place: 'markup',
  list,
  doubles: copiesInGlobals,
  whyNot,
};
