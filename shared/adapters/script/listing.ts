/** What the overlay would list, for `readFlags`. */

import { meaningOf } from '../../formats/codecs.ts';
import { parse, type Raw } from '../../formats/json.ts';
import { followersOf, idOf } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import type { PageModel } from '../../ui/model/page-model.ts';
import type { Row } from '../../ui/model/row.ts';
import { STATUSES } from '../../ui/model/row-display.ts';
import type { FlagReport } from './answers.ts';
import { readFrames } from './frames.ts';

function describe(row: Row, { applied, catalog, snapshot }: PageModel): FlagReport {
  const override = applied.get(idOf(row));
  const followers = followersOf(row, snapshot.record.overrides);
  // A name has no place of its own, so its first stands for it.
  const [first] = row.source === BY_NAME ? followers : [];
  const shown = first ? catalog.rowFor(first) : row;
  const read = (stored: Raw): unknown => parse(meaningOf(shown, stored));
  const places = [row, ...(override ? followers : (catalog.places.get(idOf(row)) ?? []))];
  return {
    name: row.name,
    value: read((first ?? override ?? { value: row.own }).value),
    appValue: read(shown.own),
    places: places.flatMap(({ source }) => (source === BY_NAME ? [] : source)),
    status: override ? STATUSES[override.status][0] : null,
  };
}

export async function listFlags(): Promise<FlagReport[]> {
  const [page] = await readFrames();
  const { applied, catalog } = page;
  const unlisted = [...applied.values()].filter((one) => !catalog.find(one));
  return [...unlisted.map((one) => catalog.rowFor(one)), ...catalog.rows].map((row) =>
    describe(row, page),
  );
}
