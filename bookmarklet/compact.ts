/** For every browser. It has the main job alone, since Firefox stores no longer URL. */
import { namedGlobals } from '../shared/sources/globals/index.ts';
import { local, session } from '../shared/sources/storage/index.ts';
import { explainBasics } from '../shared/ui/model/reasons.ts';
import { linkReceiver } from '../shared/ui/tools/share/receive-link.ts';
import { plainView } from './plain/view.ts';
import { start } from './start.ts';

start({
  name: 'compact edition',
  view: plainView,
  sources: [local, session, namedGlobals],
  explain: explainBasics,
  tools: [linkReceiver],
});
