import { idOf } from '../../formats/override.ts';
import type { ListedFlag, Sight } from '../kind.ts';

/** While a vendor's flag has an override by its response's path, as release 0.1 stored them, that row stands for it. */
export function doubles(flags: ListedFlag[], { readings, record }: Sight): ListedFlag[] {
  const owners = new Map(readings.map(({ source, supersededBy }) => [source, supersededBy]));
  const byPath = new Set(record.overrides.filter(({ source }) => owners.get(source)).map(idOf));
  const standIns = byPath.size ? flags.filter((flag) => byPath.has(idOf(flag))) : [];
  return standIns.flatMap((standIn) =>
    flags.filter(
      ({ name, source }) => name === standIn.name && source === owners.get(standIn.source),
    ),
  );
}
