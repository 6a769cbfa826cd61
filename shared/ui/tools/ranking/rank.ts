/** Putting first what is most surely a flag. */
import { groupBy } from '../../formats/edit.ts';
import { suggestsEnvironment } from '../../formats/naming.ts';
import { prefixOf } from '../../formats/source.ts';
import { isOn } from '../../formats/spelling.ts';
import type { Row } from './row.ts';

/** With more, a source's other values are folded, and its switches count among them. */
const MAX_SETTINGS = 20;

export interface Section {
  /** A source, or the prefix of those that are one flag each. */
  key: string;
  rows: Row[];
  /** Folded under one line. */
  settings: Row[];
}

export const sectionKeyOf = ({ source, path }: Row): string =>
  path.length ? source : prefixOf(source);

function toSection([key, all]: [string, Row[]]): Section & { doubt: number } {
  const byKind = groupBy(all, (row) =>
    !row.isSetting ? 'flags' : isOn(row.own) === undefined ? 'values' : 'switches',
  );
  const [flags = [], switches = [], values = []] = (['flags', 'switches', 'values'] as const).map(
    (kind) => byKind.get(kind),
  );
  // A library's settings have switches by the dozen. In an environment, they are flags.
  const areFlags =
    switches.length <= MAX_SETTINGS || suggestsEnvironment(key.slice(key.indexOf(':')));
  const rows = areFlags ? flags.concat(switches) : flags;
  const others = areFlags ? values : switches.concat(values);
  const doubt = flags.length ? 0 : rows.length ? 1 : 2;
  return others.length > MAX_SETTINGS
    ? { key, doubt, rows, settings: others }
    : { key, doubt, rows: rows.concat(others), settings: [] };
}

export const rank = (rows: Row[]): Section[] =>
  [...groupBy(rows, sectionKeyOf)].map(toSection).sort((a, b) => a.doubt - b.doubt);
