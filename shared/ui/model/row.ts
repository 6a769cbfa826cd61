import type { ListedFlag } from '../../sources/kind.ts';

export interface Row extends ListedFlag {
  /** The app does not have this flag. */
  unlisted?: boolean;
  /** For a flag that is in several places: all of them, this one too. */
  places?: Row[];
}
