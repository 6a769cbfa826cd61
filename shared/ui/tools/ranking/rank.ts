import { groupBy } from '../../../formats/edit.ts';
import { suggestsEnvironment } from '../../../formats/naming.ts';
import { isOn } from '../../../formats/spelling.ts';
import type { Row } from '../../model/row.ts';
import type { Section } from '../../model/sections.ts';

/** With more, a source's other values are folded, and its switches count among them. */
const MAX_SETTINGS = 20;

export interface Ranked extends Section {
  /** To be folded under one line. */
  settings: Row[];
  /** 0 if it has flags by name, 1 if it has switches, and 2 otherwise. */
  doubt: number;
}

function classify({ isSetting, own }: Row): 'flags' | 'switches' | 'values' {
  if (!isSetting) return 'flags';
  return isOn(own) === undefined ? 'values' : 'switches';
}

function rankRows({ key, rows: all }: Section): Ranked {
  if (!all.some(({ isSetting }) => isSetting)) return { key, rows: all, doubt: 0, settings: [] };
  const classes = groupBy(all, classify);
  const [flags = [], switches = [], values = []] = [
    classes.get('flags'),
    classes.get('switches'),
    classes.get('values'),
  ];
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

/** Sections, and the rows in each, by how surely they are flags. */
export const rank = (sections: Section[]): Ranked[] =>
  sections.map(rankRows).sort((a, b) => a.doubt - b.doubt);
