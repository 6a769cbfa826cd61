import type { Setting } from '../../../formats/override.ts';
import { parsePayload } from '../../../formats/stored/link.ts';
import type { Tool } from '../../edition.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';
import { ELSEWHERE } from '../../model/wording.ts';

/** Stages a link's overrides, each as soon as the page has its flag: some load late. */
export function receiveLinks(session: Session): void {
  const { survey } = session;
  let awaited: Setting[] = [];

  function stage(settings: Setting[]): void {
    const wishes = matchSettings(survey.catalog, settings);
    const isWaiting = settings === awaited;
    const missing = settings.filter((_, index) => !wishes[index]?.row);
    if (isWaiting && missing.length === settings.length) return;
    awaited = missing;
    stageWishes(session, wishes, 'the link');

    const kinds = missing.map(({ source }) => survey.kindOf(source));
    if (kinds.includes(undefined)) session.message += ` Some need ${ELSEWHERE}.`;
    else if (!survey.page.record.watch && kinds.some((kind) => kind?.needs === 'watch')) {
      session.message += ' Some need Watch requests.';
    }
  }

  survey.onChange((previous) => {
    const { link, origin, frame } = survey.page;
    const isNew =
      link !== previous?.link || origin !== previous?.origin || frame !== previous.frame;
    if (isNew) awaited = [];
    try {
      if (link !== undefined) stage(isNew ? parsePayload(link) : awaited);
    } catch (error) {
      session.say((error as Error).message, { isError: true });
    }
  });
}

export const linkReceiver: Tool = { start: receiveLinks };
