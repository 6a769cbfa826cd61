import { tryOrUndefined } from '../errors.ts';
import { asList, asMap, isMap, type JsonMap } from '../json.ts';
import { fitsFlags } from '../naming.ts';
import type { Override } from '../override.ts';
import { recordName, switchFieldOf } from '../shapes/records.ts';
import { parseExport } from '../stored/portable.ts';
import { isPlace } from '../stored/record.ts';
import { toPlainText } from './decode.ts';
import { parseEnv } from './env.ts';
import { type JsonNode, readJson } from './json.ts';
import { checkNotEmpty } from './remarks.ts';
import type { Assignment } from './scan.ts';

/** A line that starts `window.APP_CONFIG =`, `const flags =` or `export default`, up to its value. */
const SCRIPT_START =
  /^[ \t]*(<script[^>\n]*> *)?((export )?(var|let|const) [\w$]+ *=|(window|self|globalThis|module)(\.[\w$]+|\[[^\]\n]+\])+ *(\|\||\?\?)?=(?=\s*([[{]|window|Object))|export default)\s*(Object\.freeze\()?/m;
const SCRIPT_END = /(?<=[\]}])[\s);]*(<\/script>\s*)?$/;

/** Flaglet runs no code, so a script counts only if it assigns one piece of JSON. */
function readScript(text: string): JsonNode {
  const json = text
    .replace(SCRIPT_START, (start) => start.replace(/.+/g, ''))
    .replace(SCRIPT_END, '');
  const root = tryOrUndefined(() => readJson(json));
  if (!root)
    throw Error(
      'That is a script, and its object is not JSON. Put its keys and text in double quotes, or paste NAME=value lines.',
    );
  return root;
}

/**
 * Reads an exported file, a JSON map, a record list or `.env` lines, and remarks on the odd parts.
 * Throws only if nothing can be read.
 */
export function parseImport(
  input: string,
): OwnFile | { assignments: Assignment[]; remarks: string[] } {
  const text = toPlainText(input);
  const root = SCRIPT_START.test(text) ? readScript(text) : readJson(text);
  if (isMap(root?.data) && isExport(root.data)) return readOwnFile(root.raw);

  const remarks: string[] = [];
  const assignments =
    root?.members.flatMap((node) =>
      node.key === undefined ? readRecord(node, remarks) : toAssignment(node, node.key),
    ) ?? parseEnv(text, remarks);
  checkNotEmpty(assignments, remarks);
  return { assignments, remarks };
}

/** An export that was edited by hand may have lost its `format`. */
const isExport = ({ format, overrides }: JsonMap): boolean =>
  format === 'flaglet' || isPlace(asMap(asList(overrides)[0]));

function toAssignment({ raw, line, data, members, key = '' }: JsonNode, name: string): Assignment {
  const assignment: Assignment = { name, value: raw.trim(), line };
  if (isMap(data)) {
    // In `{"promo": {"enabled": true}}`, as in a record, the state goes by the object's name.
    const stateKey = switchFieldOf(data) ?? 'value';
    assignment.members = members.map((node) => ({
      ...toAssignment(node, `${name}.${node.key}`),
      ...(node.key === stateKey && { name }),
    }));
  } else if (members[0] && members.every((node) => recordName(node.data)) && fitsFlags(key)) {
    // Records inside a wrapper, as in `feature_management.feature_flags`.
    assignment.members = members.flatMap((node) => readRecord(node, []));
  }
  return assignment;
}

function readRecord(record: JsonNode, remarks: string[]): Assignment[] {
  const name = recordName(record.data);
  const fields = name === undefined ? [] : (toAssignment(record, name).members ?? []);
  const states = fields.filter((field) => field.name === name);
  if (!states.length) remarks.push(`Line ${record.line} is not a record with a name and a value.`);
  return states;
}

interface OwnFile {
  overrides: Override[];
  remarks: string[];
}

/** Reads a file that Flaglet exported, and passes over any override that has been damaged since. */
export function readOwnFile(input: string): OwnFile {
  const remarks: string[] = [];
  const overrides = parseExport(toPlainText(input).trim(), 'The file', (index) =>
    remarks.push(`Override ${index + 1} is damaged.`),
  );
  checkNotEmpty(overrides, remarks);
  return { overrides, remarks };
}
