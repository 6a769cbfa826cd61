import { readOwnFile } from '../../../formats/import/own-file.ts';
import { ELSEWHERE } from '../../edition.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Session } from '../../model/session.ts';

const SIGN_OF_EXPORT = /"(flaglet|overrides)"/;

/** For an edition that has no room for the readers of `.env` lines and foreign JSON. */
export function stageOwnFile(session: Session, text: string): void {
  if (!SIGN_OF_EXPORT.test(text)) {
    throw Error(`That is no Flaglet export. To import .env lines or other JSON, use ${ELSEWHERE}.`);
  }
  const { settings, remarks } = readOwnFile(text);
  stageWishes(session, matchSettings(session.survey.catalog, settings), 'the import', remarks);
}
