/** What the overlay would list, for `readFlags`. */

import { meaningOf } from '../../formats/codecs.ts';
import { parse, type Raw } from '../../formats/json.ts';
import { idOf } from '../../formats/override.ts';
import { BY_NAME } from '../../formats/source.ts';
import type { Row } from '../../places/model.ts';
import type { PageModel } from '../../ui/model/page-model.ts';
import { STATUSES } from '../../ui/model/row-display.ts';
import type { FlagReport } from './answers.ts';
import { readFrames } from './frames.ts';

function describe(row: Row, page: PageModel): FlagReport {
  const override = page.applied.get(idOf(row));
  const others = (row.others ?? []).filter((place) => !override || place.override);
  // An override by name has no place of its own, so report the values of its first follower.
  const [shown = row] = row.source === BY_NAME ? others : [];
  const read = (stored: Raw): unknown => parse(meaningOf(shown, stored));
  const places = [row, ...others, ...((!override && row.repeats) || [])];
  return {
    name: row.name,
    value: read(shown.override ? shown.override.value : shown.own),
    appValue: read(shown.own),
    places: places.flatMap(({ source }) =>
      source === BY_NAME ? [] : (page.kindOf(source)?.inAnyRecord?.(source) ?? source),
    ),
    status: override ? STATUSES[override.status][0] : null,
  };
}

export async function listFlags(): Promise<FlagReport[]> {
  const [page] = await readFrames();
  const { overridden, rows } = page.catalog;
  return [...overridden.filter((row) => row.unlisted), ...rows].map((row) => describe(row, page));
}
