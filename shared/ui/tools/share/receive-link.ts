import { messageOf } from '../../../formats/errors.ts';
import { fingerprint } from '../../../formats/splice.ts';
import { parseLinkText } from '../../../formats/stored/link.ts';
import { tabView } from '../../../formats/stored/view.ts';
import type { Tool } from '../../edition.ts';
import { stageAwaited, stageOverrides } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';
import { LINK } from '../../model/wording.ts';

/** Stages a link's overrides once in a load, and each awaited edit as soon as the page has its flag. */
export function receiveLinks(session: Session): void {
  const { page, win } = session;
  let last: number | undefined;

  page.onChange(() => {
    const { link, origin, frame, loadedAt } = page.snapshot;
    const mark = link === undefined ? undefined : fingerprint([origin, frame, link].join());
    const seen = `${mark} ${loadedAt}`;
    const isNew = mark !== last && seen !== tabView(win).link;
    if (mark === undefined && last !== undefined) tabView(win, { link: undefined });
    last = mark;
    try {
      if (link !== undefined && isNew) {
        tabView(win, { link: seen });
        stageOverrides(session, parseLinkText(link), LINK);
      } else stageAwaited(session);
    } catch (error) {
      session.say(messageOf(error), { isError: true });
    }
  });
}

export const linkReceiver: Tool = { start: receiveLinks };
