import { joinPlaces } from '../../places/join.ts';
import { spread } from '../../places/ticks.ts';
import { kindOf } from '../../sources/kind.ts';
import { checkFlags } from './flag-status.ts';
import type { Joiner } from './page-model.ts';

export const joiner: Joiner = {
  join: (listing, { readings, loadedAt, strays = [] }, kinds, owns) =>
    joinPlaces(listing, {
      loadedAt,
      owns,
      strayed: strays.flatMap(({ place }) => place ?? []),
      traitsOf: (source) => kindOf(kinds, source) ?? {},
      claims: readings.flatMap(({ source: by, claims = [] }) =>
        claims.map((claim) => ({ ...claim, by })),
      ),
    }),
  checkFlags,
  spread,
};
