import type { ListedFlag } from '../../sources/kind.ts';

export interface Row extends ListedFlag {
  /** The app does not have this flag. */
  unlisted?: boolean;
  /** Only a search or a pin has it in the list. */
  isFound?: boolean;
  /** The id of the flag whose row stands for this one. */
  shownAs?: string;
  /** It only repeats another place, from which it gets any override. */
  isCopy?: boolean;
  /** It is a place of another row's flag, but not plainly the same, and so is not ticked by default. */
  differs?: boolean;
}

/** The places that the tester has chosen for a flag. Each one's `own` shows how it is spelled. */
export interface TickedPlaces {
  places: Pick<Row, 'source' | 'path' | 'own'>[];
  isEverywhere?: boolean;
}
