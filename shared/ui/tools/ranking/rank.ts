import { stateOf } from '../../../formats/codecs.ts';
import { groupBy } from '../../../formats/edit.ts';
import { fitsFlags, suggestsEnvironment } from '../../../formats/naming.ts';
import { isSource } from '../../../formats/source.ts';
import type { Row } from '../../../places/model.ts';
import type { PageModel } from '../../model/page-model.ts';
import type { Section } from '../../model/sections.ts';

/** A source with more other values than this has them folded. So has a library with more switches than this. */
const MAX_OTHER_VALUES = 20;
const MIN_SHARE_OF_SWITCHES = 0.25;

export interface Ranked extends Section {
  /** The rows that are probably not flags, folded under one line. */
  otherValues: Row[];
  /** The sort key: 0 for named flags with enough switches, 1 to 1.5 for other switches, 2 or 3 for no switch. */
  doubt: number;
}

function classify(row: Row): 'flags' | 'switches' | 'values' {
  if (!row.isConfig) return 'flags';
  return stateOf(row) === undefined ? 'values' : 'switches';
}

const isSwitch = (row: Row): boolean => stateOf(row) !== undefined || !!row.variants;

/** One fitting word is not enough: a collection of flags is largely switches. */
function doubtOf(flags: Row[], switches: Row[]): number {
  const share = flags.filter(isSwitch).length / flags.length;
  const isOneFittingKey = flags.length === 1 && fitsFlags(flags[0]?.path.at(-1) ?? '');
  if (share >= MIN_SHARE_OF_SWITCHES && !isOneFittingKey) return 0;
  // The more switches, the less doubt.
  if (switches.length || share > 0) return 1 + 1 / (switches.length + 2);
  return flags.length ? 2 : 3;
}

function rankRows({ key, rows: all }: Section, page: PageModel): Ranked {
  const classes = groupBy(all, classify);
  const flags: Row[] = classes.get('flags') ?? [];
  const switches: Row[] = classes.get('switches') ?? [];
  const values: Row[] = classes.get('values') ?? [];
  // A library's settings have dozens of switches that are not flags. In the app's own config, switches are flags.
  const areFlags =
    switches.length <= MAX_OTHER_VALUES ||
    !isSource(key) ||
    !page.kindOf(key)?.mayBeFromLibrary?.(key) ||
    suggestsEnvironment(key.slice(key.indexOf(':')));
  const rows = areFlags ? flags.concat(switches) : flags;
  const others = areFlags ? values : switches.concat(values);
  const doubt = page.kindOf(`${key}:`)?.holdsOnlyFlags
    ? 0
    : doubtOf(flags, areFlags ? switches : []);
  return others.length > MAX_OTHER_VALUES
    ? { key, doubt, rows, otherValues: others }
    : { key, doubt, rows: rows.concat(others), otherValues: [] };
}

/** Sorts the sections, and the rows in each, with the likeliest flags first. */
export const rank = (sections: Section[], page: PageModel): Ranked[] =>
  sections.map((section) => rankRows(section, page)).sort((a, b) => a.doubt - b.doubt);
