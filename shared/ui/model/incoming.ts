/** Staging what comes from a link or a file, none of which is trusted. */

import { type Named, shorten } from '../../formats/import/remarks.ts';
import { parse, type Raw, stringify } from '../../formats/json.ts';
import { idOf, type Setting } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import { nestsTooDeeply } from '../../formats/stored/portable.ts';
import type { Catalog } from './catalog.ts';
import type { Row } from './row.ts';
import type { Session } from './session.ts';
import { fromTyped } from './values.ts';
import { listSome, plural } from './wording.ts';

/** For a new flag or a group. The work on a name can grow faster than its length. */
export const MAX_NAME_LENGTH = 500;

const PROTOTYPE_KEY = /__proto__|"constructor\\*"\s*:/;
const URL_NAME = /url|uri|host|origin|domain|endpoint/i;
const TWO_SLASHES = /[/\\]{2}/;
const PATH_OR_SCHEME = /"\s*(\/|[a-z][\w+.-]*:)/i;

/** A value for a flag, or with no row the name of one that matched nothing. */
export interface Wish extends Named, Pick<Setting, 'places' | 'isEverywhere'> {
  row?: Row;
  value: Raw;
  /** The value is as a person typed it, and takes the flag's own type and spelling. */
  isText?: boolean;
}

/** Only flags that the page itself offers, or has a place for, can be named. */
export function matchSettings(catalog: Catalog, settings: Setting[]): Wish[] {
  return settings.map((setting) => {
    if (setting.source === BY_NAME) return matchName(catalog, setting);
    const row = catalog.find(setting) ?? catalog.findPlace(setting);
    const isOffered = row && (!row.unlisted || setting.parent || row.item || !row.parent);
    const offered = new Set(catalog.places.get(idOf(setting))?.map(idOf));
    return {
      name: catalog.rowFor(setting).name,
      row: isOffered ? row : undefined,
      value: setting.value,
      places: setting.places?.filter((place) => offered.has(idOf(place))),
      isEverywhere: setting.isEverywhere,
    };
  });
}

/** By the name that the list shows, or else by its last part, where only one flag has that. */
export function rowNamed({ rows }: Catalog, name: string): Row | undefined {
  const exact = rows.filter((row) => row.name === name);
  const [row, rival] = exact.length ? exact : rows.filter((one) => one.name.endsWith(`.${name}`));
  return rival ? undefined : row;
}

function matchName(catalog: Catalog, { path: [name = ''], value }: Setting): Wish {
  return { name, row: rowNamed(catalog, name), value, isText: true };
}

/** Stages what fits, and reports the rest, unless `onRefused` says that it has done so. */
export function stageWishes(
  session: Session,
  wishes: Wish[],
  from: string,
  onRefused?: (wish: Wish, reason: string) => boolean,
): void {
  const unmatched: string[] = [];
  const refused: string[] = [];
  for (const wish of wishes) {
    const { name, row, isText } = wish;
    try {
      const value = row && isText ? fromTyped(row, wish.value as string) : wish.value;
      if (row) {
        const warning = vet(row, value);
        session.edits.tickAsIn(row, wish);
        session.edits.stage(row, value, warning);
      } else unmatched.push(shorten(name));
    } catch (error) {
      const { message } = error as Error;
      if (!onRefused?.(wish, message)) refused.push(`${shorten(name)} (${message})`);
    }
  }
  session.list.show({ onlyOverridden: true });
  const report = [
    `${plural(session.edits.staged.size, 'change')} from ${from} staged for review.`,
    unmatched.length && `Not on this page: ${listSome(unmatched)}.`,
    refused.length && `Refused: ${listSome(refused)}.`,
  ];
  session.say(report.filter(Boolean).join(' '));
}

/** Throws for what must not be staged, and gives a warning for what deserves a second look. */
function vet({ name, own, unlisted }: Row, value: Raw): string | undefined {
  if (unlisted && name.length > MAX_NAME_LENGTH) throw Error('That name is too long.');
  const data = parse(value);
  if (nestsTooDeeply(data)) throw Error('It is nested too deeply.');
  // Spelled afresh, so that escapes hide nothing.
  const plain = stringify(data) ?? '';
  if (PROTOTYPE_KEY.test(plain)) throw Error('It names a prototype.');
  const setsUrl =
    (URL_NAME.test(name) && plain[0] === '"') || holdsUrl(plain) || holdsUrl(own ?? '');
  return setsUrl ? 'Sets a URL. Apply only if you trust it.' : undefined;
}

const holdsUrl = (json: string): boolean => TWO_SLASHES.test(json) || PATH_OR_SCHEME.test(json);
