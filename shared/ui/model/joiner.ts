import { joinPlaces } from '../../places/join.ts';
import { spread } from '../../places/ticks.ts';
import { BROWSER_SOURCES } from '../../sources/feature.ts';
import { kindOf } from '../../sources/kind.ts';
import { checkFlags } from './flag-status.ts';
import type { Joiner } from './page-model.ts';

export const joiner: Joiner = {
  join: (listing, { readings, loadedAt, strays = [], declaredNames }, kinds, owns) =>
    joinPlaces(listing, {
      loadedAt,
      owns,
      isDeclared: ({ source, name }) =>
        BROWSER_SOURCES.includes(source) && !!declaredNames?.includes(name),
      strayed: strays.flatMap(({ place }) => place ?? []),
      traitsOf: (source) => kindOf(kinds, source) ?? {},
      claims: readings.flatMap(({ source: by, claims = [] }) =>
        claims.map((claim) => ({ ...claim, by })),
      ),
    }),
  checkFlags,
  spread,
};
