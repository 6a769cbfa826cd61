import dotenv from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../testing/shapes.js';
import { parseImport } from './parse.ts';

function read(text) {
  const { assignments } = parseImport(text);
  return Object.fromEntries(assignments.map(({ name, value }) => [name, JSON.parse(value)]));
}

const isDotenvName = ([name]) => /^[\w.-]+$/.test(name);

/** The first line keeps an empty file from being refused. */
function expectSameAsDotenv(lines) {
  const text = `FIRST=1\n${lines}`;
  const entries = Object.entries(read(text)).filter(isDotenvName);
  expect(Object.fromEntries(entries)).toEqual(dotenv.parse(text));
}

test.each([
  ['A=grid#was list', 'grid'],
  ['A=#fff', ''],
  ['A = two words  # note', 'two words'],
  ['A: one', 'one'],
  ['A:\none', 'one'],
  ['export\tA=1', '1'],
  ['A\n\n=1', '1'],
  ['A="D:\\temp"', 'D:\\temp'],
  ['A="D:\\temp\\"', 'D:\\temp\\'],
  ['A="a\\nb\\rc\\u0041"', 'a\nb\rc\\u0041'],
  ["A='a\\nb'", 'a\\nb'],
  ['A="say \\"hi\\" # there"', 'say \\"hi\\" # there'],
  ['A="{"k":"v"}"', '{"k":"v"}'],
  ['A="open\\n', '"open\n'],
  ['A="a" b', '"a" b'],
  ['A="', '"'],
  ['A=“curly”', '“curly”'],
  ['A=\n\n"below"', 'below'],
  ['A="one\r\nA=two\rthree"#note', 'one\nA=two\nthree'],
  ['A="code:\n```\nx\n```\n"', 'code:\n```\nx\n```\n'],
  ['\ufeffA=a\ufeffb', 'a\ufeffb'],
  ['# note\u2028A=x\u2028"y"', 'x\u2028y'],
  ['[flags]\nA=1', '1'],
  ['// staging\nA=1', '1'],
  ['größe="one\nA=1\n"', '1'],
])('%j gives %j, as in dotenv', (text, value) => {
  expect(dotenv.parse(text)).toEqual({ A: value });
  expect(read(text)).toEqual({ A: value });
});

test('reads the names that dotenv cannot spell', () => {
  const text = 'new cart = on # why\nexport größe="a # b"\nshop:promo=1';
  expect(dotenv.parse(text)).toEqual({});
  expect(read(text)).toEqual({ 'new cart': 'on', größe: 'a # b', 'shop:promo': '1' });
});

const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (parts) => parts.map((texts) => texts.join(''));
const quote = oneOf('"', "'", '`');
const lineBreak = oneOf('\n', '\n', '\n\n', '\r\n', '\r', '\u2028', '\u2029');
const space = oneOf('', '', ' ', '\t', '\xa0', '\ufeff', '\n');
const name = oneOf('A', 'B', 'a.b-c', 'export', 'new cart', 'größe', 'a:b', '');
const mark = oneOf('\\', '\\"', "\\'", '\\n', '\\r', '#', ':', ': ', '=', 'export ', '```', 'A=');
const noise = (maxLength) =>
  joined(fc.array(fc.oneof(quote, quote, lineBreak, space, name, mark, mark), { maxLength }));

test('agrees with dotenv on files of likely lines', () => {
  const quoted = fc.tuple(quote, noise(5)).map(([mark, text]) => mark + text + mark);
  const line = joined(
    fc.tuple(
      space,
      oneOf('', '', 'export ', 'export\n', '# '),
      name,
      oneOf('=', '=', ' = ', ': ', ':', '\n='),
      space,
      fc.oneof(quoted, noise(4)),
      oneOf('', '', ' ', ' # note', '#"', 'x'),
      lineBreak,
    ),
  );
  const file = joined(fc.array(line, { maxLength: 6 }));
  fc.assert(fc.property(file, expectSameAsDotenv), { ...SEEDED, numRuns: 3000 });
});

test('agrees with dotenv on any jumble of its marks', () => {
  const jumble = joined(fc.array(noise(10), { maxLength: 5 }));
  fc.assert(fc.property(jumble, expectSameAsDotenv), { ...SEEDED, numRuns: 3000 });
});
