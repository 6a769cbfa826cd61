import { expect, test } from 'vitest';
import { checkDecoded } from '../../../formats/import/decode.ts';
import { openSession } from '../../../testing/open-session.js';
import { stageImport } from './any-file.ts';

function openShop() {
  const flags = '[{"name":"promo","active":false},{"name":"twin","active":true}]';
  const __ENV = {
    DARK: 'OFF',
    MOTTO: 'hi',
    PORT: 80,
    STEPS: [1],
    twin: true,
    cart: { coupons: false },
    FEATURES: 'a1,b2',
  };
  return openSession({ flags }, { __ENV });
}

/** What the text stages, or the message with which it is refused. */
async function importText(text) {
  const { session, staged } = await openShop();
  try {
    stageImport(session, text);
    return staged();
  } catch (error) {
    expect(staged()).toEqual({});
    return error.message;
  }
}

const exportOf = (...overrides) => `{"format":"flaglet","version":1,"overrides":[${overrides}]}`;
const override = (name, fields) => `{"source":"window:__ENV","path":["${name}"],${fields}}`;
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

const CLEAN = { promo: 'true', DARK: '"ON"', MOTTO: '"a # b"', PORT: '12345678901234567' };

test.each([
  'promo=true\nDARK=1\nMOTTO="a # b"\nPORT=12345678901234567',
  "\ufeff# note\r\n\r\n  export promo = yes  # why\r\nDARK='on'\r\nMOTTO=`a # b`\t\r\nPORT=12345678901234567\r\n",
  'promo=true\rDARK=TRUE\rMOTTO="a # b" # x\rPORT="12345678901234567"\r',
  '{"promo":true,"DARK":true,"MOTTO":"a # b","PORT":12345678901234567}',
  '// note\n{ "promo": {"enabled": true}, /* x */ "DARK": "1",\r\n "MOTTO": "a # b", "PORT": 12345678901234567, }',
  '[{"name":"promo","active":true},{"key":"DARK","enabled":true},{"name":"MOTTO","value":"a # b"},{"name":"PORT","value":12345678901234567}]',
])('reads %j', async (text) => expect(await importText(text)).toEqual(CLEAN));

test.each([
  ['```json\n{" promo ": true, "MOTTO": null}\n```', { promo: 'true', MOTTO: null }],
  ['\n```env \npromo=1\n```\n', { promo: 'true' }],
  ['MOTTO=a#b', { MOTTO: '"a"' }],
  ['MOTTO= # nothing', { MOTTO: '""' }],
  ['MOTTO="a\nb"', { MOTTO: '"a\\nb"' }],
  ['MOTTO=https://a.test/?b=c', { MOTTO: '"https://a.test/?b=c"' }],
  ['{"MOTTO":"// not a comment, }"}', { MOTTO: '"// not a comment, }"' }],
  ['{"STEPS": [1, /* x */2.50,],\xa0}', { STEPS: '[1, 2.50]' }],
  [`{"version":1,"overrides":[${override('PORT', '"value":81')}]}`, { PORT: '81' }],
  ['{"cart":{"coupons":true}}', { 'cart.coupons': 'true' }],
  ['{"FEATURES":["b2","c3"]}', { a1: 'false', c3: 'true' }],
])('%j gives %j', async (text, expected) => expect(await importText(text)).toEqual(expected));

test.each([
  ['A=one\nB=b\n# mine\nA=two', { A: 'two', B: 'b' }],
  ['DB=one\nA=a\nDB=two', { A: 'a' }],
  ['A=a\nOTHER="abc\nB=b', { A: 'a', B: 'b' }],
  ['A=grid#was list', { A: 'grid' }],
  ['A="D:\\temp"', { A: 'D:\\temp' }],
  ['A="{"k":"v"}"', { A: '{"k":"v"}' }],
  ['A: one', { A: 'one' }],
])('%j stages dotenv’s values', async (text, expected) => {
  const { session, staged } = await openSession({}, { __ENV: { A: 'old', B: 'old' } });
  stageImport(session, text);
  const values = Object.entries(staged()).map(([name, value]) => [name, JSON.parse(value)]);
  expect(Object.fromEntries(values)).toEqual(expected);
});

const PROMO = '{"source":"localStorage:flags","path":["promo","active"],"value":true}';
const LAST = 'the last value counts.';

test.each([
  ['promo=1\r\n\r\noops', 'Line 3 is not NAME=value.'],
  [
    'X="a\nb"\n=1\npromo=1',
    'Not on this page: X. They are staged as soon as the app has them. Line 3 is not NAME=value.',
  ],
  ['promo=1\nnew cart="open', 'Line 2 is not NAME=value.'],
  ['promo=0\n\npromo=1', `Line 1, promo: Repeated on line 3; ${LAST}`],
  [
    'DB=1\npromo=1\nDB=2',
    `Not on this page: DB. They are staged as soon as the app has them. Line 1, DB: Repeated on line 3; ${LAST}`,
  ],
  ['{"promo":false,\n"promo":true}', `Line 1, promo: Repeated on line 2; ${LAST}`],
  [
    '{"promo":true,"cart":{"coupons":true,\n"coupons":false}}',
    `Line 1, cart.coupons: Repeated on line 2; ${LAST}`,
  ],
  ['promo=1\nFEATURES=a1\nb2=on', `Line 2, b2: Repeated on line 3; ${LAST}`],
  [
    'promo=1\nPORT=1\nPORT=x',
    `Line 2, PORT: Repeated on line 3; ${LAST} Line 3, PORT: Enter a number, such as 20 or 1.5.`,
  ],
  ['promo=1\ncart.coupons=maybe', 'Line 2, cart.coupons: Enter true or false.'],
  ['promo=1\nSTEPS=1', 'Line 2, STEPS: This flag must keep its type.'],
  [`promo=1\nSTEPS=${nested(100)}`, 'Line 2, STEPS: It is nested too deeply.'],
  ['promo=1\ntwin=0', 'Line 2, twin: Several flags have this name. Use a Flaglet export for it.'],
  ['{"promo":true,\n"FEATURES":[{"toString":1}]}', 'Line 2, FEATURES: Enter a list of names.'],
  [
    '[\n{"name":"promo","active":true},\n{"name":"Peru"}, 7]',
    'Line 3 is not a record with a name and a value.',
  ],
  [exportOf('null', PROMO, '{"path":1}'), 'Override 1 is damaged. Override 3 is damaged.'],
  [exportOf(PROMO.replace('true', 'false'), PROMO), `promo: Repeated; ${LAST}`],
  [
    exportOf(PROMO, override('STEPS', `"json":"${nested(100)}"`)),
    'Refused: STEPS (It is nested too deeply.).',
  ],
])('%j stages the rest and says “%s”', async (text, report) => {
  const { session, staged } = await openShop();
  stageImport(session, text);
  expect(staged()).toEqual({ promo: 'true' });
  expect(session.message).toBe(`1 change from the import staged for review. ${report}`);
});

test('two lists of one name are both left alone', async () => {
  const globals = { __ENV: { FEATURES: 'a1,b2' }, appConfig: { FEATURES: 'a1,c3' } };
  const { session, staged } = await openSession({}, globals);
  stageImport(session, 'FEATURES=d4');
  expect(staged()).toEqual({});
  expect(session.message).toContain('Line 1, FEATURES: Several flags have this name.');
});

test('the report stays short', async () => {
  const { session } = await openShop();
  stageImport(session, `${'x'.repeat(9000)}=1\n${'oops\n'.repeat(1000)}`);
  expect(session.message).toMatch(/x…\. Line 2 .* Line 11 is not NAME=value\. And 990 more\.$/);
  expect(session.message.length).toBeLessThan(500);
});

test.each([
  ['{\n"promo": true\n"DARK": true\n}', 'Line 3 is not valid JSON'],
  ['{\n"promo": tru,\n"DARK": true\n}', 'Line 2 is not valid JSON'],
  ['{\n"promo": true,\n"DARK"\n}', 'Line 4 is not valid JSON'],
  ['{\n"promo": [true}\n}', 'Line 2 is not valid JSON'],
  ['{\npromo: true\n}', 'Line 2 is not valid JSON'],
  ['{"promo": true}\n{}', 'Line 2 is not valid JSON'],
  ['{"promo": true,\n/* open\n}', 'Line 2 is not valid JSON'],
  ['{"promo": true,\n"MOTTO": "open\n}', 'Line 2 is not valid JSON'],
  ['[,]', 'Line 1 is not valid JSON'],
  [`{\n"STEPS": ${nested(100)}}`, 'Line 2 is nested too deeply'],
  ['oops', 'There are no flags in that. Line 1 is not NAME=value.'],
  [exportOf(), 'There are no flags'],
  ['{"format":"flaglet","version":{"toString":1}}', 'The file is damaged'],
  ['{"format":"flaglet","version":99}', 'The file is from a newer Flaglet'],
  ['# nothing', 'There are no flags'],
])('%j is refused with “%s”', async (text, message) =>
  expect(await importText(text)).toContain(message),
);

test.each(['latin1', 'utf16le'])(
  'a file in %s with no mark is refused, with its line',
  (encoding) => {
    const text = `${Buffer.from('MOTTO=größe', encoding)}`;
    expect(() => checkDecoded(`A=1\n${text}`)).toThrow('Line 2 is not UTF-8');
  },
);

test.each([
  'window.APP_CONFIG = {"MOTTO": "a; b"};',
  '// Made at start-up\nwindow["__ENV"] = Object.freeze({\n  "MOTTO": "a; b",\n});\n',
  '<script>var config = {"MOTTO": "a; b"}</script>',
  'export default {"MOTTO": "a; b"}',
])('the script %j gives its JSON', async (text) => {
  const { session, staged } = await openShop();
  stageImport(session, text);
  expect(staged()).toEqual({ MOTTO: '"a; b"' });
});

test.each([
  "window.APP_CONFIG = {\n  MOTTO: 'Statements',\n};",
  'const flags = {"MOTTO": "a"};\nstart(flags);',
  "'use strict';\nwindow.env = window.env || {};\nwindow.env.MOTTO = 'a';",
])('the script %j is refused', async (text) => {
  const { session, staged } = await openShop();
  expect(() => stageImport(session, text)).toThrow('That is a script');
  expect(staged()).toEqual({});
});

test('other text for a switch that is spelled as text is staged, and reported', async () => {
  const { session, staged } = await openShop();
  stageImport(session, 'DARK=flase\nMOTTO=maybe');
  expect(staged()).toEqual({ DARK: '"flase"', MOTTO: '"maybe"' });
  expect(session.message).toMatch(/review. Line 1, DARK: This is neither on nor off. Check it.$/);
});
