import { liesIn } from '../../../formats/edit.ts';
import { idOf, type Place, withoutFollowers } from '../../../formats/override.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { Row } from '../../model/row.ts';

const definitionOf = ({ source, path, codec, item }: Row): Place | [] =>
  codec && !item
    ? { source, path: path.at(-1) === 'defaultVariant' ? path.slice(0, -1) : path }
    : [];

export function joinFound({ catalog, snapshot }: PageModel): void {
  if (!snapshot.found?.length) return;
  const overridden = new Set(withoutFollowers(snapshot.record.overrides).map(idOf));
  // A vendor's payloads and caches have their own rows, and so have flagd's definitions.
  const claimed = [
    ...snapshot.readings.flatMap(({ claims = [] }) => claims),
    ...catalog.rows.flatMap(definitionOf),
  ];
  const isClaimed = (flag: Place): boolean =>
    claimed.some(({ source, path }) => source === flag.source && liesIn(flag.path, path));
  catalog.found = snapshot.found
    .filter((flag) => !overridden.has(idOf(flag)) && !catalog.find(flag) && !isClaimed(flag))
    .map((flag): Row => ({ ...flag, isSearchHit: true, isRequired: true }));
}
