import { ALL_SOURCES } from '../shared/sources/all.ts';
import type { Edition } from '../shared/ui/edition.ts';
import { ALL_TOOLS } from '../shared/ui/tools/all.ts';
import { presets } from '../shared/ui/tools/presets.tsx';
import styles from '../shared/ui/tools/tools.css?inline';
import { presetsOfEverySite } from './other-presets.tsx';

export const EDITION: Edition = {
  name: 'extension',
  styles,
  sources: ALL_SOURCES,
  tools: ALL_TOOLS.map((tool) => (tool === presets ? presetsOfEverySite : tool)),
};
