import { parse } from '../json.ts';
import { lineAt } from './decode.ts';

const STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const TOKEN = RegExp(`${STRING}|[^\\s"[\\]{}:,]+|\\S`, 'g');

/** Blanks comments and trailing commas, keeping the lines. Throws the line where the JSON breaks. */
export function cleanJson(text: string): string {
  const blank = (source: string, unwanted: RegExp): string =>
    source.replace(
      RegExp(`(${STRING})|${unwanted.source}`, 'gs'),
      (match, string?: string) => string ?? match.replace(/./g, ' '),
    );
  const json = blank(blank(text, /\/\/[^\n]*|\/\*.*?\*\/|\xa0/), /,(?=\s*[\]}])/);
  if (parse(json) === undefined)
    throw Error(`Line ${lineAt(json, findBreak(json))} is not valid JSON.`);
  return json;
}

/** The engines' own messages differ, and often give no position. */
function findBreak(json: string): number {
  const tokens = [...json.matchAll(TOKEN)];
  // One letter a token: s for a string, v for any other value and x for rubbish.
  const outline = tokens.map(([token]) => {
    if (/^[[\]{}:,]$/.test(token)) return token;
    return parse(token) === undefined ? 'x' : token[0] === '"' ? 's' : 'v';
  });
  const misfit = outline
    .join('')
    .search(/x|(?<=[[{:,])[:,]|(?<=:)[\]}]|(?<=[sv\]}])[sv[{]|(?<=[v\]}]):/);
  return tokens.at(misfit)?.index ?? 0;
}
