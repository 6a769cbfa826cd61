/** JSON as people write it: with comments, trailing commas and any kind of space. */
import { messageOf } from '../errors.ts';
import { isString, parse } from '../json.ts';
import { MAX_DEPTH } from '../limits.ts';
import { endOf, lineCounter, REST_OF_LINE, SPACE } from './scan.ts';

const WORD_OR_MARK = /[\w.+-]+|./y;
const ODD_SPACE = /[^ \t\n]/g;
/** Not the `[section]` that some `.env` files start with. */
const OPENING = /\{|\[(?![a-z])/iy;

/** Keeps what `JSON.parse` loses: long numbers, repeated keys and lines. */
export interface JsonNode {
  /** Set on the members of an object. */
  key?: string;
  line: number;
  /** Strict JSON, with the space before it. */
  raw: string;
  data: unknown;
  members: JsonNode[];
}

/** Undefined for text that does not start as an object or a list. Throws the line where it breaks. */
export function readJson(text: string): JsonNode | undefined {
  const lineAt = lineCounter(text);
  let start = 0;
  let token = '';
  let space = '';

  /** Returns the current token with the space before it, and advances. At the end the token is empty. */
  function take(): string {
    const taken = space + token;
    space = '';
    do {
      const end = start + token.length;
      start = endOf(SPACE, text, end);
      space += text.slice(end, start).replace(ODD_SPACE, ' ');
      token = text.slice(start, endOfToken(text, start));
    } while (token[0] === '/' && token.length > 1);
    return taken;
  }

  function check(isSound: boolean, fault = 'not valid JSON'): asserts isSound {
    if (!isSound) throw Error(`Line ${lineAt(start)} is ${fault}.`);
  }

  function readMember(depth: number): [label: string, member: JsonNode] {
    const key = parse(token);
    const line = lineAt(start);
    check(isString(key));
    const quotedKey = take();
    check(token === ':');
    return [quotedKey + take(), { ...readValue(depth), key, line }];
  }

  function readValue(depth: number): JsonNode {
    check(depth <= MAX_DEPTH, 'nested too deeply');
    const line = lineAt(start);
    const members: JsonNode[] = [];
    const isObject = token === '{';
    if (!isObject && token !== '[') {
      const data = parse(token);
      check(data !== undefined);
      return { line, raw: take(), data, members };
    }
    const closing = isObject ? '}' : ']';
    let raw = take();
    let comma = '';
    while (token !== closing) {
      const [label, member] = isObject ? readMember(depth + 1) : ['', readValue(depth + 1)];
      members.push(member);
      raw += comma + label + member.raw;
      if (token === ',') comma = take();
      else check(token === closing);
    }
    const data = isObject
      ? Object.fromEntries(members.map((member) => [member.key, member.data]))
      : members.map((member) => member.data);
    return { line, raw: raw + take(), data, members };
  }

  take();
  if (!endOf(OPENING, text, start)) return undefined;
  const root = readValue(0);
  check(!token);
  return root;
}

/** A token is a string, a comment, a word or one mark, such as the `/` of a comment left open. */
function endOfToken(text: string, start: number): number {
  if (text.startsWith('//', start)) return endOf(REST_OF_LINE, text, start);
  const commentEnd = text.startsWith('/*', start) ? text.indexOf('*/', start + 2) : -1;
  if (commentEnd >= 0) return commentEnd + 2;
  if (text[start] !== '"') return endOf(WORD_OR_MARK, text, start);
  let end = start + 1;
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
  return end + 1;
}

/** A remark on text that `JSON.parse` refuses, since not every browser's own error has the line. */
export function whereJsonBreaks(text: string): string {
  try {
    return readJson(text) ? ' Leave out comments and trailing commas.' : '';
  } catch (error) {
    return ` ${messageOf(error)}`;
  }
}
