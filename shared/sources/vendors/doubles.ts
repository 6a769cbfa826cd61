import { type FlagAddress, idOf } from '../../formats/override.ts';
import type { ListedFlag, Sight } from '../kind.ts';

/** While a vendor's flag has an override by its response's path, as release 0.1 stored them, that row stands for it. */
function standingIn(flags: ListedFlag[], { readings, record }: Sight): ListedFlag[] {
  const owners = new Map(readings.map(({ source, supersededBy }) => [source, supersededBy]));
  const byPath = new Set(record.overrides.filter(({ source }) => owners.get(source)).map(idOf));
  const standIns = byPath.size ? flags.filter((flag) => byPath.has(idOf(flag))) : [];
  return standIns.flatMap((standIn) =>
    flags.filter(
      ({ name, source }) => name === standIn.name && source === owners.get(standIn.source),
    ),
  );
}

/** Rows from a cache or a bootstrap, read as if it were the app's own data. */
function claimed(flags: ListedFlag[], { readings }: Sight): ListedFlag[] {
  // A source may be a path into a global, as `window:app.boot` is.
  const fullPath = ({ source, path }: FlagAddress): string =>
    `${[...(source.startsWith('window:') ? source.split('.') : [source]), ...path].join('\0')}\0`;
  const claims = readings.flatMap(({ claims = [] }) => claims.map(fullPath));
  return claims.length
    ? flags.filter((flag) => claims.some((claim) => fullPath(flag).startsWith(claim)))
    : [];
}

export const doubles = (flags: ListedFlag[], sight: Sight): ListedFlag[] => [
  ...standingIn(flags, sight),
  ...claimed(flags, sight),
];
