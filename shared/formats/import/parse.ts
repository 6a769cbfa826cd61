import { splitAtCommas } from '../items.ts';
import { isMap, parse, sameValue } from '../json.ts';
import { checkLimit, MAX_DEPTH } from '../limits.ts';
import type { Setting } from '../override.ts';
import { LABEL } from '../shapes/map.ts';
import { recordName, switchFieldOf } from '../shapes/records.ts';
import { parseExport } from '../stored/portable.ts';
import { checkImportSize, lineAt } from './decode.ts';
import { parseEnv } from './env.ts';
import { cleanJson } from './json.ts';

/** A value for the flag of some name. */
export interface Assignment {
  name: string;
  value: string;
  /** Counted only for a message. */
  line(): number;
  /** The keys of an object, for when it is a group of flags rather than one flag's JSON. */
  members?: Assignment[];
}

/** Reads an exported file, a JSON map, a record list or `.env` lines. */
export function parseImport(
  input: string,
): { settings: Setting[] } | { assignments: Assignment[] } {
  checkImportSize(input.length);
  // Text from a chat or a ticket comes in a Markdown fence.
  const text = input.replace(/\r\n?/g, '\n').replace(/\ufeff|^```\w*$/gm, '');
  if (!/^\s*[[{/]/.test(text)) return { assignments: withoutRepeats(parseEnv(text)) };

  const json = cleanJson(text);
  const data = parse(json);
  if (isMap(data) && data.format === 'flaglet') return { settings: parseExport(json, 'The file') };
  return { assignments: withoutRepeats(readItems(json, json.trim(), json.search(/\S/), '')) };
}

/** Walks the text rather than the parsed value, to keep long numbers, repeats and lines. */
function readItems(
  json: string,
  container: string,
  offset: number,
  prefix: string,
  depth = 0,
): Assignment[] {
  checkLimit(depth, MAX_DEPTH, 'levels');
  let next = offset + 1;
  return splitAtCommas(container.slice(1, -1).trimEnd()).map((part) => {
    const item = part.trim();
    const start = next + part.search(/\S/);
    const line = (): number => lineAt(json, start);
    next += part.length + 1;

    const [label = '', key] = item.match(LABEL) ?? [];
    const value = item.slice(label.length);
    const data = parse(value);
    const own = key ? parse(key) : recordName(data);
    const name = prefix + own;
    if (!isMap(data) && key) return { name, value, line };

    const members = isMap(data)
      ? readItems(json, value, start + label.length, `${name}.`, depth + 1)
      : [];
    // In `{"promo": {"enabled": true}}`, as in a record, the state goes by the object's name.
    const field = `${name}.${switchFieldOf(Object(data)) ?? 'value'}`;
    const state = members.find((member) => member.name === field);
    if (state) state.name = name;
    if (key) return { name, value, line, members };
    if (own === undefined || !state)
      throw Error(`Line ${line()} is not a record with a name and a value.`);
    return state;
  });
}

function withoutRepeats(assignments: Assignment[]): Assignment[] {
  if (!assignments.length) throw Error('There are no flags in that.');
  const byName = new Map<string, Assignment>();
  for (const assignment of assignments) {
    const { name, value, line } = assignment;
    const earlier = byName.get(name);
    if (earlier && !sameValue(earlier.value, value)) {
      throw Error(`Line ${line()}: ${name} has another value on line ${earlier.line()}.`);
    }
    byName.set(name, assignment);
  }
  return [...byName.values()];
}
