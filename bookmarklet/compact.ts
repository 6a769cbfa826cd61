/** For every browser. docs/performance.md gives the order in which it gives up tools to fit. */
import { namedGlobals } from '../shared/sources/globals/index.ts';
import { server, wrappedProviders } from '../shared/sources/published/index.ts';
import { local, session } from '../shared/sources/storage/index.ts';
import { add } from '../shared/ui/tools/add/index.tsx';
import { importTool } from '../shared/ui/tools/import/index.tsx';
import { stageOwnFile } from '../shared/ui/tools/import/own-file.ts';
import { lacking } from '../shared/ui/tools/lacking.tsx';
import { presets } from '../shared/ui/tools/presets.tsx';
import { reseed } from '../shared/ui/tools/reseed.tsx';
import { shareTool } from '../shared/ui/tools/share/index.tsx';
import { undo } from '../shared/ui/tools/undo.tsx';
import { start } from './start.ts';

start({
  name: 'compact edition',
  sources: [local, session, namedGlobals, server, wrappedProviders],
  tools: [
    undo,
    shareTool([]),
    presets,
    add,
    importTool(stageOwnFile, 'A link or a Flaglet export'),
    reseed,
    lacking(
      'Watch requests and vendors’ flags',
      'Bisect',
      'Markdown and Playwright copies',
      'All on and All off',
    ),
  ],
});
