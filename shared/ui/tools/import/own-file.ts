import { parseExport } from '../../../formats/stored/portable.ts';
import { ELSEWHERE } from '../../edition.ts';
import { matchSettings, stageWishes } from '../../model/incoming.ts';
import type { Importer } from './index.tsx';

const SIGN_OF_EXPORT = /"(flaglet|overrides)"/;

/** For an edition that has no room for other encodings, or for the readers of `.env` lines and foreign JSON. */
export const OWN_FILE: Importer = {
  takes: 'A link or a Flaglet export',
  read: (file) => file.text(),
  stage(session, text) {
    if (!SIGN_OF_EXPORT.test(text))
      throw Error(`That is no Flaglet export in UTF-8. For other files, use ${ELSEWHERE}.`);
    const json = text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1);
    stageWishes(
      session,
      matchSettings(session.survey.catalog, parseExport(json, 'The file')),
      'the import',
    );
  },
};
