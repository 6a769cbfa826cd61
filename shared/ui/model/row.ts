import type { ListedFlag } from '../../sources/kind.ts';

export interface Row extends ListedFlag {
  /** The app does not have this flag. */
  unlisted?: boolean;
}
