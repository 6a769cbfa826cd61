/**
 * A strict CSP forbids unpacking code, but not data. This moves a script's long or repeated strings
 * and property names into one deflated table. No name is changed, so no list of safe names is needed.
 */
import { deflateRawSync } from 'node:zlib';
import { parseAst, Visitor } from 'vite';
import { groupBy } from '../shared/formats/edit.ts';

/** A place in the script that spells out `text`, and could take it from a variable. */
interface Use {
  text: string;
  start: number;
  end: number;
  /** What stands before and after the variable. */
  around: [before: string, after: string];
}

interface Span {
  start: number;
  end: number;
}

/** The average length of a variable's name, once minified. */
const VARIABLE_LENGTH = 1.6;
/** The script's name for `RegExp`, which is minified too. */
const REGEXP = 'packed$RegExp';
const SHORT_NAMES = 54;
/** What a character costs in the table, deflated and in base 85. */
const PACKED_SHARE = 0.65;

/** The table's separator, and what would not come back from UTF-8. */
const UNPACKABLE = /[\0\uFEFF\p{Surrogate}]/u;

/** Expressions that cannot go in the table, but are worth a variable too. None of the functions needs its `this`. */
const CONSTANT =
  /^(null|void 0|Error|String|Boolean|globalThis|Object\.(keys|values|assign|fromEntries)|Array\.isArray|Reflect\.defineProperty)$/;

/** For a strict script. `starter` is bookmarklet/starter.ts, bundled, whose exports the script may use too. */
export function packStrings(script: string, starter: string): string {
  const { strings, constants } = findUses(script);
  const byText = (uses: Use[]): [string, Use[]][] => [...groupBy(uses, ({ text }) => text)];
  // The most used strings come first, and get the shortest names.
  const packed = byText(strings)
    .filter(([text, uses]) => !UNPACKABLE.test(text) && isWorthPacking(text, uses))
    .sort(([, a], [, b]) => b.length - a.length);
  // The rest get names of equal length, so sort them by text, which deflates better.
  packed.push(...packed.splice(SHORT_NAMES).sort(([a], [b]) => (a < b ? -1 : 1)));
  const passed = byText(constants);
  const all = [...passed, ...packed];
  const variables = all.map((_, index) => `packed$${index}`);
  const edits = all
    .flatMap(([, uses], index) =>
      uses.map((use) => ({ ...use, code: use.around.join(variables[index]) })),
    )
    .sort((a, b) => b.start - a.start);
  const body = edits.reduce(
    (rest, { start, end, code }) => rest.slice(0, start) + code + rest.slice(end),
    script,
  );
  const table = deflateRawSync(packed.map(([text]) => text).join('\0'), { level: 9 });
  const values = [...passed.map(([text]) => text), '...table'];
  // One function, called at once, so that the engine parses it once. A `var` needs no check that
  // it has been set, and so less bytecode.
  return `(async function () { 'use strict';
    ${starter};
    const table = await flaglet.unpack("${toBase85(table)}", ${table.length});
    var [${REGEXP}, ${variables}] = [RegExp, ${values}];
    ${body}
  })()`;
}

/** From `&` to `~`, less the three that a URL or a string would escape. `starter.ts` reads it. */
const DIGITS = [...Array(89).keys()]
  .map((index) => String.fromCharCode(38 + index))
  .filter((char) => !'?\\`'.includes(char));

function toBase85(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let text = '';
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32LE(at);
    for (let place = 0; place < 5; place++) text += DIGITS[Math.floor(word / 85 ** place) % 85];
  }
  return text;
}

function isWorthPacking(text: string, uses: Use[]): boolean {
  // In a URL each of these takes three characters.
  const escapes = 2 * (text.match(/[%?#]/g)?.length ?? 0);
  const saving = ({ start, end, around }: Use): number =>
    end - start + escapes - VARIABLE_LENGTH - around.join('').replace(REGEXP, 'R').trim().length;
  const cost = (text.length + 2) * PACKED_SHARE + VARIABLE_LENGTH + 1;
  return uses.reduce((sum, use) => sum + saving(use), 0) > cost;
}

function findUses(script: string): { strings: Use[]; constants: Use[] } {
  const uses: Use[] = [];
  const constants: Use[] = [];
  const fixed = new Set<unknown>();
  const add = (text: string, { start, end }: Span, ...around: Use['around']): unknown =>
    uses.push({ text, start, end, around });

  function addIfConstant(node: Span): boolean {
    const text = script.slice(node.start, Math.min(node.end, node.start + 30));
    const isConstant = !fixed.has(node) && CONSTANT.test(text);
    if (isConstant) constants.push({ text, start: node.start, end: node.end, around: [' ', ' '] });
    return isConstant;
  }

  function addKey({
    key,
    computed,
    shorthand,
  }: {
    key: Span;
    computed: boolean;
    shorthand?: boolean;
  }): void {
    if (computed) return;
    fixed.add(key);
    const { type, name } = key as Span & { type: string; name: string };
    // These two mean something else when computed.
    const isSpecial = name === 'constructor' || name === '__proto__';
    if (type === 'Identifier' && !shorthand && !isSpecial) add(name, key, '[', ']');
  }

  new Visitor({
    Property: addKey,
    MethodDefinition: addKey,
    PropertyDefinition: addKey,
    ExpressionStatement: ({ expression }) => fixed.add(expression),
    MemberExpression(node) {
      const { property, computed, optional } = node;
      if (computed || property.type !== 'Identifier') return;
      fixed.add(property);
      if (addIfConstant(node)) return;
      add(
        property.name,
        { start: property.start - (optional ? 0 : '.'.length), end: property.end },
        '[',
        ']',
      );
    },
    Identifier: addIfConstant,
    UnaryExpression: addIfConstant,
    Literal(node) {
      addIfConstant(node);
      if ('regex' in node)
        add(
          node.regex.pattern,
          node,
          ` ${REGEXP}(`,
          node.regex.flags ? `,"${node.regex.flags}")` : ')',
        );
      if (typeof node.value === 'string' && !fixed.has(node)) add(node.value, node, ' ', ' ');
    },
    TemplateLiteral({ start, end, quasis, expressions }) {
      quasis.forEach(({ value }, index) => {
        const from = index ? script.indexOf('}', expressions[index - 1]?.end) + 1 : start + 1;
        if (!expressions.length) add(value.cooked as string, { start, end }, ' ', ' ');
        else if (value.raw.length > 8)
          add(value.cooked as string, { start: from, end: from + value.raw.length }, '${', '}');
      });
    },
  }).visit(parseAst(script));
  return { strings: uses, constants };
}
