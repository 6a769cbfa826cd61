import { whereJsonBreaks } from '../formats/import/json.ts';
import { ALL_SOURCES } from '../sources/all.ts';
import type { Edition } from './edition.ts';
import { joiner } from './model/joiner.ts';
import { explainAll } from './model/reasons.ts';
import { isSecret } from './model/secrets.ts';
import { ALL_TOOLS } from './tools/all.ts';
import { arrange } from './tools/ranking/index.tsx';
import styles from './tools/tools.css?inline';
import { fullView } from './views/app.tsx';

/** What the full bookmarklet and the extension have in common. */
export const FULL_INTERFACE: Omit<Edition, 'name'> = {
  view: fullView,
  sources: ALL_SOURCES,
  explain: explainAll,
  isSecret,
  whereJsonBreaks,
  joiner,
  arrange,
  tools: ALL_TOOLS,
  styles,
};
