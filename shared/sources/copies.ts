import { idOf } from '../formats/override.ts';
import type { ListedFlag, Sight } from './kind.ts';

const lastName = ({ name }: ListedFlag): string => name.slice(name.lastIndexOf('.') + 1);

/** A flag that holds just what an original gave the app is the app's copy of it. If it differs, it is no copy. */
export function copiesAmong(
  flags: ListedFlag[],
  originals: ListedFlag[],
  { record, loadedAt }: Sight,
): ListedFlag[] {
  if (!flags.length || !originals.length) return [];
  const overrides = new Map(record.overrides.map((override) => [idOf(override), override]));
  const given = new Set(
    originals.map((flag) => {
      const override = overrides.get(idOf(flag));
      const hasReachedApp = override && override.at < loadedAt;
      return `${lastName(flag)}=${hasReachedApp ? override.value : flag.own}`;
    }),
  );
  return flags.filter((flag) => given.has(`${lastName(flag)}=${flag.own}`));
}
