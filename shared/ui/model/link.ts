import { parsePayload } from '../../formats/stored/link.ts';
import { matchSettings, stageWishes } from './incoming.ts';
import type { Session } from './session.ts';

export function stageLink(session: Session, payload: string): void {
  try {
    const settings = parsePayload(payload);
    stageWishes(session, matchSettings(session, settings), 'the link');
    const isUnwatched = settings.some(({ source }) => source.startsWith('response:'));
    if (isUnwatched && !session.page.record.watch) session.message += ' Some need Watch requests.';
  } catch (error) {
    session.say((error as Error).message, true);
  }
}
