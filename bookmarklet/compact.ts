/** The edition for every browser. It only lists and overrides flags, to fit Firefox's limit on a bookmark's length. */
import { isContainer } from '../shared/formats/json.ts';
import { namedGlobals } from '../shared/sources/globals/index.ts';
import { local, session } from '../shared/sources/storage/index.ts';
import { explainBasics } from '../shared/ui/model/reasons.ts';
import { linkReceiver } from '../shared/ui/tools/share/receive-link.ts';
import { plainView } from './plain/view.ts';
import { start } from './start.ts';

/** This edition shares nothing, so masking only has to keep the usual names off a screenshot. */
const SECRET_NAME =
  /(secret|passw(or)?d|token|credential|authorization|dsn|webhook|(api|private|access).?key)s?(?![a-z])/i;

start({
  name: 'compact edition',
  view: plainView,
  sources: [local, session, namedGlobals],
  explain: explainBasics,
  isSecret: ({ name }, value) => SECRET_NAME.test(`${name} ${isContainer(value) && value}`),
  tools: [linkReceiver],
});
