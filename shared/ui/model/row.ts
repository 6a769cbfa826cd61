import type { ListedFlag } from '../../sources/kind.ts';

export interface Row extends ListedFlag {
  /** The app does not have this flag. */
  unlisted?: boolean;
  /** Only a search or a pin has it in the list. */
  isSearchHit?: boolean;
  /** The id of the flag whose row stands for this one. */
  shownAs?: string;
  /** It only repeats another place, from which it gets any override. */
  isCopy?: boolean;
  /** It has no row, as a bootstrap or a copy has none, but its collection is not plainly the row's. So it starts out unticked. */
  differs?: boolean;
}

/** The places that the tester has chosen for a flag. Each one's `own` shows how it is spelled. */
export interface TickedPlaces {
  places: Pick<Row, 'source' | 'path' | 'own'>[];
  isEverywhere?: boolean;
}
