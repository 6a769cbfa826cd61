import { ALL_SOURCES } from '../shared/sources/all.ts';
import type { Edition, Tool } from '../shared/ui/edition.ts';
import { explainAll } from '../shared/ui/model/reasons.ts';
import { ALL_TOOLS } from '../shared/ui/tools/all.ts';
import { joiner } from '../shared/ui/tools/places/joiner.ts';
import { presets } from '../shared/ui/tools/presets.tsx';
import { arrange } from '../shared/ui/tools/ranking/index.tsx';
import styles from '../shared/ui/tools/tools.css?inline';
import { fullView } from '../shared/ui/views/app.tsx';

/** Everything, with these tools in place of the plain presets. */
export const editionWith = (...tools: Tool[]): Edition => ({
  name: 'extension',
  view: fullView,
  styles,
  sources: ALL_SOURCES,
  explain: explainAll,
  joiner,
  arrange,
  tools: ALL_TOOLS.flatMap((tool) => (tool === presets ? tools : tool)),
});
