/** For every browser. It has the main job alone, since Firefox stores no longer URL. */
import { namedGlobals } from '../shared/sources/globals/index.ts';
import { local, session } from '../shared/sources/storage/index.ts';
import { editionNote } from '../shared/ui/tools/edition-note.tsx';
import { reseed } from '../shared/ui/tools/reseed.tsx';
import { linkReceiver } from '../shared/ui/tools/share/receive-link.ts';
import { start } from './start.ts';

start({
  name: 'compact edition',
  sources: [local, session, namedGlobals],
  tools: [
    linkReceiver,
    reseed,
    editionNote(
      'Copy link, presets, files, Watch requests, Add, bisect, frames, and flags outside storage and config',
    ),
  ],
});
