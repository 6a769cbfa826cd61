/** For every browser. docs/performance.md gives the order in which it gives up tools to fit. */
import { namedGlobals } from '../shared/sources/globals/index.ts';
import { local, session } from '../shared/sources/storage/index.ts';
import { editionNote } from '../shared/ui/tools/edition-note.tsx';
import { reseed } from '../shared/ui/tools/reseed.tsx';
import { shareTool } from '../shared/ui/tools/share/index.tsx';
import { start } from './start.ts';

start({
  name: 'compact edition',
  sources: [local, session, namedGlobals],
  tools: [
    shareTool([]),
    reseed,
    editionNote(
      'Presets, Export, Import, Watch requests, Add, bisect, frames, and flags outside storage and config',
    ),
  ],
});
