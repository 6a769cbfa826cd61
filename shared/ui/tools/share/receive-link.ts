import type { Setting } from '../../../formats/override.ts';
import { kindOf } from '../../../formats/source.ts';
import { parsePayload } from '../../../formats/stored/link.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';

/** Stages a link's overrides, each as soon as the page has its flag: some load late. */
export function stageLink(session: Session, isNew: boolean): void {
  const { link, record } = session.page;
  try {
    if (isNew) session.awaited = [];
    if (link === undefined) return;
    const settings: Setting[] = isNew ? parsePayload(link) : session.awaited;
    const wishes = matchSettings(session.catalog, settings);
    session.awaited = settings.filter((_, index) => !wishes[index]?.row);
    if (!isNew && session.awaited.length === settings.length) return;

    stageWishes(session, wishes, 'the link');
    const needsWatch =
      !record.watch && settings.some(({ source }) => kindOf(source) === 'response');
    if (needsWatch) session.message += ' Some need Watch requests.';
  } catch (error) {
    session.say((error as Error).message, true);
  }
}
