/** Staging what comes from a link or a file, none of which is trusted. */
import { parse, type Raw, stringify } from '../../formats/json.ts';
import type { Setting } from '../../formats/override.ts';
import type { Row } from './catalog.ts';
import type { Session } from './session.ts';
import { listSome, plural } from './wording.ts';

/** A value for a flag, or with no row the name of one that matched nothing. */
export interface Wish {
  name: string;
  row?: Row;
  value: Raw;
}

/** Only flags that the page itself offers, or has a place for, can be named. */
export function matchSettings({ catalog }: Session, settings: Setting[]): Wish[] {
  return settings.map((setting) => {
    const row = catalog.find(setting) ?? catalog.findPlace(setting);
    const isOffered = row && (!row.unlisted || setting.parent || row.item);
    return {
      name: catalog.rowFor(setting).name,
      row: isOffered ? row : undefined,
      value: setting.value,
    };
  });
}

export function stageWishes(session: Session, wishes: Wish[], from: string): void {
  const unmatched: string[] = [];
  const refused: string[] = [];
  for (const { name, row, value } of wishes) {
    // Spelled afresh, so that escapes hide nothing.
    const plain = stringify(parse(value)) ?? '';
    try {
      if (/__proto__|"constructor\\*"\s*:/.test(plain)) throw Error('It names a prototype.');
      const warning = setsUrl(name, plain, row?.own)
        ? 'Sets a URL. Apply only if you trust it.'
        : undefined;
      if (row) session.stage(row, value, warning);
      else unmatched.push(name);
    } catch (error) {
      refused.push(`${name} (${(error as Error).message})`);
    }
  }
  session.showList(true);
  const report = [
    `${plural(session.staged.size, 'change')} from ${from} staged for review.`,
    unmatched.length && `Not on this page: ${listSome(unmatched)}.`,
    refused.length && `Refused: ${listSome(refused)}.`,
  ];
  session.say(report.filter(Boolean).join(' '));
}

function setsUrl(name: string, value: string, own?: Raw): boolean {
  const URL_LIKE = /[/\\]{2}|"\s*(\/|[a-z][\w+.-]*:)/i;
  const isNamedSo = /url|uri|host|origin|domain|endpoint/i.test(name) && value[0] === '"';
  return isNamedSo || URL_LIKE.test(value) || URL_LIKE.test(own ?? '');
}
