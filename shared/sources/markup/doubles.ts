import { idOf } from '../../formats/override.ts';
import { prefixOf } from '../../formats/source.ts';
import type { ListedFlag, Sight } from '../kind.ts';

const lastName = ({ name }: ListedFlag): string => name.slice(name.lastIndexOf('.') + 1);

/** A global that holds just what the markup gave is the app's copy of it. If it differs, it gets its own row. */
export function copiesInGlobals(flags: ListedFlag[], { record, loadedAt }: Sight): ListedFlag[] {
  const inMarkup = flags.filter(({ source }) => prefixOf(source) === 'markup');
  if (!inMarkup.length) return [];
  const values = new Map(record.overrides.map((override) => [idOf(override), override]));
  const given = new Set(
    inMarkup.map((flag) => {
      const override = values.get(idOf(flag));
      const hasReachedApp = override && override.at < loadedAt;
      return `${lastName(flag)}=${hasReachedApp ? override.value : flag.own}`;
    }),
  );
  return flags.filter(
    (flag) =>
      ['window', 'hashed'].includes(prefixOf(flag.source)) &&
      given.has(`${lastName(flag)}=${flag.own}`),
  );
}
