import { ALL_SOURCES } from '../shared/sources/all.ts';
import { sameOriginFrames } from '../shared/store/frames.ts';
import { search } from '../shared/store/search.ts';
import { shelves } from '../shared/store/shelves.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { explainAll } from '../shared/ui/model/reasons.ts';
import { ALL_TOOLS } from '../shared/ui/tools/all.ts';
import { joiner } from '../shared/ui/tools/places/joiner.ts';
import { arrange } from '../shared/ui/tools/ranking/index.tsx';
import styles from '../shared/ui/tools/tools.css?inline';
import { fullView } from '../shared/ui/views/app.tsx';

export const fullEdition: Edition = {
  name: 'full edition',
  view: fullView,
  sources: ALL_SOURCES,
  frames: sameOriginFrames,
  shelves,
  search,
  explain: explainAll,
  joiner,
  arrange,
  tools: ALL_TOOLS,
  styles,
};
