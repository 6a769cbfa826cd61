import { parse, stringify } from '../json.ts';
import { lineAt } from './decode.ts';
import type { Assignment } from './parse.ts';

const QUOTED = /"(?:\\.|[^"\\])*"|'[^']*'|`[^`]*`/.source;
const BARE = /(?![\s"'`“‘])[^\n]*?|/.source;
const ASSIGNMENT = `(?:export\\s+)?([^\\s=#][^\\n=#]*?)[^\\S\\n]*=[^\\S\\n]*(?:(${QUOTED})|(?!#)(${BARE}))`;
const COMMENT = /[^\S\n]*(?:(?<![^\s"'`])#.*)?(?:\n|$)/.source;

/** `.env` lines. A quoted value may span lines, and `#` starts a comment only after a space. */
export function parseEnv(text: string): Assignment[] {
  const pattern = RegExp(`[^\\S\\n]*(?:${ASSIGNMENT})?${COMMENT}`, 'y');
  const assignments: Assignment[] = [];
  while (pattern.lastIndex < text.length) {
    const start = pattern.lastIndex;
    const line = (): number => lineAt(text, start);
    const [whole, name, quoted, bare = ''] = pattern.exec(text) ?? [];
    if (!whole) throw Error(`Line ${line()} is not NAME=value. Check its quotes.`);
    if (!name) continue;
    const value = quoted ? (parse(quoted) ?? quoted.slice(1, -1)) : bare;
    assignments.push({ name, value: stringify(value), line });
  }
  return assignments;
}
